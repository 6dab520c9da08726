package darknode.node.http;

import darknode.base.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A place in a client's JSON. Every failure to read it is a {@link FieldException} that names the place. */
public record JsonField(String path, JsonNode node) {
    private static final int MAX_NAME = 32;

    public JsonField get(String name) {
        require(node.isObject(), "an object");
        return new JsonField((path.isEmpty() ? "" : path + ".") + Text.printable(name, MAX_NAME), node.path(name));
    }

    /** Refuses any other field, which is most likely a misspelling of one that matters. */
    public JsonField allowing(String... known) {
        require(node.isObject(), "an object");
        for (String name : node.propertyNames()) {
            if (!List.of(known).contains(name)) {
                throw new FieldException(get(name).path(), "unknown field; expected " + String.join(", ", known));
            }
        }
        return this;
    }

    public boolean isAbsent() {
        return node.isMissingNode() || node.isNull();
    }

    public List<JsonField> items() {
        require(node.isArray(), "an array");
        return IntStream.range(0, node.size())
                .mapToObj(index -> new JsonField(path + "[" + index + "]", node.path(index)))
                .toList();
    }

    public String text() {
        require(node.isString(), "a string");
        return node.stringValue();
    }

    /** {@code expected} words the range for a client who misses it. */
    public int integer(int min, int max, String expected) {
        require(node.isInt() && node.intValue() >= min && node.intValue() <= max, expected);
        return node.intValue();
    }

    public <T> T parse(Function<String, T> parser) {
        String text = text();
        return blame(() -> parser.apply(text));
    }

    public <T> Optional<T> optional(Function<String, T> parser) {
        return isAbsent() ? Optional.empty() : Optional.of(parse(parser));
    }

    /** Blames this place for whatever a conversion refuses. */
    public <T> T blame(Supplier<T> conversion) {
        return FieldException.blame(path, conversion);
    }

    public void require(boolean condition, String expected) {
        if (!condition) {
            throw new FieldException(path, node.isMissingNode() ? "it is missing" : "expected " + expected);
        }
    }
}
