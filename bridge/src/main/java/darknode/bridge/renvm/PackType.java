package darknode.bridge.renvm;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Encoder;
import darknode.base.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The type of a {@link PackValue}. */
public sealed interface PackType {
    Bytes encode();

    enum Primitive implements PackType {
        NIL(0, 0),
        BOOL(1, 1),
        U8(2, 1),
        U16(3, 2),
        U32(4, 4),
        U64(5, 8),
        U128(6, 16),
        U256(7, 32),
        STRING(10, 0),
        BYTES(11, 0),
        BYTES32(12, 32),
        BYTES65(13, 65);

        private final int tag;
        private final int width;

        Primitive(int tag, int width) {
            this.tag = tag;
            this.width = width;
        }

        public static Primitive parse(String name) {
            return Arrays.stream(values())
                    .filter(type -> type.toString().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new DecodeException("there is no type '" + Text.printable(name, 32) + "'"));
        }

        /** The size of a value in bytes, for the types that fix it. */
        public int width() {
            return width;
        }

        @Override
        public Bytes encode() {
            return new Encoder().u8(tag).toBytes();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Field(String name, PackType type) {}

    record StructOf(List<Field> fields) implements PackType {
        private static final int TAG = 20;

        public StructOf {
            fields = List.copyOf(fields);
            if (fields.stream().map(Field::name).distinct().count() != fields.size()) {
                throw new DecodeException("a struct names a field twice");
            }
        }

        @Override
        public Bytes encode() {
            Encoder out = new Encoder().u8(TAG).raw(PackValue.u32(fields.size()).encode());
            fields.forEach(field -> out.raw(new PackValue.Utf8(field.name()).encode())
                    .raw(field.type().encode()));
            return out.toBytes();
        }
    }

    record ListOf(PackType element) implements PackType {
        private static final int TAG = 21;

        @Override
        public Bytes encode() {
            return new Encoder().u8(TAG).raw(element.encode()).toBytes();
        }
    }
}
