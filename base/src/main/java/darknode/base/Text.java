package darknode.base;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps other people's text from acting as anything but text in terminals and logs. */
public final class Text {
    private static final int MAX_LENGTH = 300;
    // Controls, direction marks and whatever else is no character to show, every separator but the space, and then the
    // letters and marks that are drawn as nothing: joiners, fillers, variation selectors and the blank of Braille.
    private static final Pattern HIDDEN = Pattern.compile("[\\p{C}\\p{Z}"
            + "\\x{34f}\\x{115f}\\x{1160}\\x{17b4}\\x{17b5}\\x{180b}-\\x{180f}\\x{2800}\\x{3164}"
            + "\\x{fe00}-\\x{fe0f}\\x{ffa0}\\x{e0100}-\\x{e01ef}&&[^ ]]");

    private Text() {}

    /** One bounded line, with control, direction and invisible characters spelled out. */
    public static String printable(String text) {
        return printable(text, MAX_LENGTH);
    }

    /** As {@link #printable(String)}, cut after a given number of characters. */
    public static String printable(String text, int maxLength) {
        return text.codePointCount(0, text.length()) > maxLength
                ? spelledOut(text.substring(0, text.offsetByCodePoints(0, maxLength))) + "..."
                : spelledOut(text);
    }

    /**
     * As {@link #printable(String)}, but whole. The spelling is JSON's, so JSON without white space keeps its value.
     */
    public static String spelledOut(String text) {
        return isPlainAscii(text) ? text : HIDDEN.matcher(text).replaceAll(hidden -> spelling(hidden.group()));
    }

    private static boolean isPlainAscii(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) < ' ' || text.charAt(index) > '~') {
                return false;
            }
        }
        return true;
    }

    private static String spelling(String character) {
        return Matcher.quoteReplacement(
                character.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining()));
    }
}
