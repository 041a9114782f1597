/** A time as briefly as is clear: "14:05" today, and "3 Mar, 14:05" this year. @param {{ at: string }} props */
export function Moment({ at }) {
  const [then, now] = [new Date(at), new Date()];
  const day = then.toDateString() === now.toDateString() ? undefined : "numeric";
  const year = then.getFullYear() === now.getFullYear() ? undefined : "numeric";
  const month = day && "short";
  return (
    <time dateTime={at} title={then.toLocaleString("en-GB")}>
      {then.toLocaleString("en-GB", { year, month, day, hour: "2-digit", minute: "2-digit" })}
    </time>
  );
}
