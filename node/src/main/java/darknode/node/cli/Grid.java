package darknode.node.cli;

import darknode.base.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A table for a terminal: names on the left, and figures aligned on the right. */
final class Grid {
    private final List<List<String>> rows = new ArrayList<>();

    Grid row(String name, Stream<String> figures) {
        rows.add(Stream.concat(Stream.of(name), figures).map(Text::printable).toList());
        return this;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            text.append(row.getFirst()).append(padding(row, 0));
            for (int column = 1; column < row.size(); column++) {
                text.append("   ").append(padding(row, column)).append(row.get(column));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private String padding(List<String> row, int column) {
        int width = rows.stream()
                .mapToInt(other -> other.get(column).length())
                .max()
                .orElse(0);
        return " ".repeat(width - row.get(column).length());
    }
}
