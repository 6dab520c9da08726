package darknode.node.api.wire;

import darknode.base.Amount;
import darknode.bridge.renvm.PackType;
import darknode.bridge.renvm.PackType.Primitive;
import darknode.bridge.renvm.PackValue;
import darknode.node.http.JsonField;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Pack values as {@code {"t": type, "v": value}}. */
public final class PackJson {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    /** Reading recurses. RenVM's deepest type, its block state, has six levels. */
    private static final int MAX_DEPTH = 16;

    private PackJson() {}

    public static ObjectNode write(PackValue value) {
        return JSON.objectNode().set("t", writeType(value.type())).set("v", writeValue(value));
    }

    public static PackValue read(JsonField typed) {
        return readValue(readType(typed.get("t"), 1), typed.get("v"));
    }

    private static JsonNode writeType(PackType type) {
        return switch (type) {
            case Primitive primitive -> JSON.stringNode(primitive.toString());
            case PackType.ListOf list -> JSON.objectNode().set("list", writeType(list.element()));
            case PackType.StructOf struct -> {
                ArrayNode fields = JSON.arrayNode();
                struct.fields().forEach(field -> fields.addObject().set(field.name(), writeType(field.type())));
                yield JSON.objectNode().set("struct", fields);
            }
        };
    }

    private static JsonNode writeValue(PackValue value) {
        return switch (value) {
            case PackValue.Nil _ -> JSON.nullNode();
            case PackValue.Bool bool -> JSON.booleanNode(bool.value());
            case PackValue.Unsigned number -> JSON.stringNode(number.value().toString());
            case PackValue.Utf8 text -> JSON.stringNode(text.value());
            case PackValue.Blob blob -> JSON.stringNode(Base64Url.encode(blob.value()));
            case PackValue.Items list ->
                JSON.arrayNode()
                        .addAll(list.items().stream().map(PackJson::writeValue).toList());
            case PackValue.Struct struct -> {
                ObjectNode fields = JSON.objectNode();
                struct.fields().forEach(field -> fields.set(field.name(), writeValue(field.value())));
                yield fields;
            }
        };
    }

    private static PackType readType(JsonField type, int depth) {
        type.require(depth <= MAX_DEPTH, "a type of at most " + MAX_DEPTH + " levels");
        if (type.node().isString()) {
            return type.parse(Primitive::parse);
        }
        String kind = onlyName(type, "a type's name, a list or a struct");
        if (kind.equals("list")) {
            return new PackType.ListOf(readType(type.get("list"), depth + 1));
        }
        List<PackType.Field> fields = new ArrayList<>();
        for (JsonField field : type.get("struct").items()) {
            String name = onlyName(field, "one field's name and type");
            fields.add(new PackType.Field(
                    field.blame(() -> new PackValue.Utf8(name)).value(), readType(field.get(name), depth + 1)));
        }
        return type.blame(() -> new PackType.StructOf(fields));
    }

    private static String onlyName(JsonField object, String expected) {
        object.require(object.node().isObject() && object.node().size() == 1, expected);
        return object.node().propertyNames().iterator().next();
    }

    private static PackValue readValue(PackType type, JsonField value) {
        return switch (type) {
            case Primitive primitive -> readPrimitive(primitive, value);
            case PackType.ListOf(PackType element) ->
                new PackValue.Items(
                        element,
                        value.items().stream()
                                .map(item -> readValue(element, item))
                                .toList());
            case PackType.StructOf struct -> {
                value.require(value.node().isObject(), "an object");
                yield new PackValue.Struct(struct.fields().stream()
                        .map(field -> PackValue.field(field.name(), readValue(field.type(), value.get(field.name()))))
                        .toList());
            }
        };
    }

    private static PackValue readPrimitive(Primitive type, JsonField value) {
        return switch (type) {
            case NIL -> {
                value.require(value.node().isNull(), "null");
                yield new PackValue.Nil();
            }
            case BOOL -> {
                value.require(value.node().isBoolean(), "true or false");
                yield new PackValue.Bool(value.node().booleanValue());
            }
            case U8, U16, U32, U64, U128, U256 ->
                value.parse(digits ->
                        new PackValue.Unsigned(type, Amount.parse(digits).units()));
            case STRING -> value.parse(PackValue.Utf8::new);
            case BYTES, BYTES32, BYTES65 -> value.parse(text -> new PackValue.Blob(type, Base64Url.decode(text)));
        };
    }
}
