const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const escaped = (mark: string): string =>
  mark < ' ' ? JSON.stringify(mark).slice(1, -1) : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Keeps users' text as text within a line. A character that would move the cursor, end the line or reverse the order
 * of what follows is shown as JSON would escape it, so a JSON string keeps its value.
 */
export const oneLine = (text: string): string => text.replace(CONTROLS, escaped);
