// Messages about the page as a whole. They stay until they are dismissed, and a new one replaces the last on its topic.
import { signal } from "@preact/signals";
import { Icon } from "./icon";

type Topic = "link" | "file" | "storage" | "worker" | "work";

interface Notice {
  topic: Topic;
  text: string;
  action?: { label: string; run(): void };
}

const notices = signal<Notice[]>([]);

export function dismiss(topic: Topic): void {
  const others = notices.peek().filter((notice) => notice.topic !== topic);
  if (others.length < notices.peek().length) notices.value = others;
}

export function notify(topic: Topic, text: string, action?: Notice["action"]): void {
  notices.value = [...notices.peek().filter((notice) => notice.topic !== topic), { topic, text, action }];
}

export function Notices() {
  return (
    <div class="notices">
      {notices.value.map(({ topic, text, action }) => (
        <div key={topic} class="notice" role="alert">
          <Icon name={topic === "work" ? "info" : "warning"} />
          <p>{text}</p>
          {action && (
            <button
              type="button"
              class="button"
              onClick={() => {
                dismiss(topic);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button type="button" class="button quiet" aria-label="Dismiss" onClick={() => dismiss(topic)}>
            <Icon name="cross" />
          </button>
        </div>
      ))}
    </div>
  );
}
