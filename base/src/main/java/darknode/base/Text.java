package darknode.base;

/** Keeps other people's text from acting as anything but text in terminals and logs. */
public final class Text {
    private static final int MAX_LENGTH = 300;

    private Text() {}

    /** One bounded line, with control and direction characters spelled out. */
    public static String printable(String text) {
        return printable(text, MAX_LENGTH);
    }

    /** As {@link #printable(String)}, cut after a given number of characters. */
    public static String printable(String text, int maxLength) {
        StringBuilder line = new StringBuilder();
        text.codePoints().limit(maxLength).forEach(point -> {
            if (isHidden(point)) {
                line.append("\\u%04x".formatted(point));
            } else {
                line.appendCodePoint(point);
            }
        });
        return text.codePointCount(0, text.length()) > maxLength ? line + "..." : line.toString();
    }

    private static boolean isHidden(int point) {
        return switch (Character.getType(point)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> false;
        };
    }
}
