package darknode.node.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Guesses what a misspelled name was meant to be. */
final class Suggestions {
    private static final int MAX_EDITS = 2;

    private Suggestions() {}

    static String forName(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = candidate -> edits(typed, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .min(Comparator.comparing(distance))
                .filter(closest -> distance.apply(closest) <= Math.min(MAX_EDITS, closest.length() / 2))
                .map(closest -> "did you mean " + closest + "?")
                .orElseGet(() -> "expected one of " + String.join(", ", known));
    }

    /** The Levenshtein distance, one row at a time. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] above = row.clone();
            row[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = above[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(row[j], above[j + 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
