package darknode.node.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Reads a JSON file into settings. */
final class JsonSettings {
    // With a key given twice, the operator who checks the file and the node might each believe a different one.
    private static final JsonFactory STRICT = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Path file;
    private final JsonParser parser;

    private JsonSettings(Path file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static Setting read(Path file) {
        try (JsonParser parser = STRICT.createParser(ObjectReadContext.empty(), InputFile.read(file))) {
            return new JsonSettings(file, parser).readDocument();
        }
    }

    private Setting readDocument() {
        try {
            if (parser.nextToken() == null) {
                throw malformed("the file is empty");
            }
            Setting root = readValue("");
            if (parser.nextToken() != null) {
                throw malformed("more follows the end");
            }
            return root;
        } catch (JacksonException e) {
            // What follows a bracket is advice on Jackson's own options.
            throw malformed(e.getOriginalMessage()
                    .replaceFirst("(?s) \\((start marker|not recognized|for |enable|consider).*", ""));
        }
    }

    private Setting readValue(String key) {
        int line = parser.currentTokenLocation().getLineNr();
        Object value = switch (parser.currentToken()) {
            case START_OBJECT -> readTable(key);
            case START_ARRAY -> readItems(key);
            case VALUE_STRING -> parser.getString();
            case VALUE_NUMBER_INT -> parser.getLongValue();
            default -> parser.currentToken();
        };
        return new Setting(file, line, key, value);
    }

    private Setting.Table readTable(String key) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            entries.put(name, readValue(Setting.childKey(key, name)));
        }
        return new Setting.Table(entries);
    }

    private Setting.Items readItems(String key) {
        List<Setting> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(readValue(key + "[" + items.size() + "]"));
        }
        return new Setting.Items(items);
    }

    private ConfigException malformed(String problem) {
        return new Setting(file, parser.currentLocation().getLineNr(), "", problem)
                .mistake("not valid JSON: " + problem);
    }
}
