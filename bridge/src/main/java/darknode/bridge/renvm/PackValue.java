package darknode.bridge.renvm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Encoder;
import darknode.bridge.renvm.PackType.Primitive;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;

/** A value in RenVM's Pack format. One that does not fit its type is refused with a {@link DecodeException}. */
public sealed interface PackValue {
    PackType type();

    /** The binary form of the value alone. */
    Bytes encode();

    /** The binary form of the type and then the value, which is what transactions hash. */
    default Bytes encodeWithType() {
        return Bytes.concat(type().encode(), encode());
    }

    static PackValue u32(long number) {
        return new Unsigned(Primitive.U32, BigInteger.valueOf(number));
    }

    static PackValue u64(long number) {
        return new Unsigned(Primitive.U64, BigInteger.valueOf(number));
    }

    static PackValue u256(Amount amount) {
        return new Unsigned(Primitive.U256, amount.units());
    }

    static PackValue bytes(Bytes bytes) {
        return new Blob(Primitive.BYTES, bytes);
    }

    static PackValue bytes32(Bytes32 bytes) {
        return new Blob(Primitive.BYTES32, bytes.bytes());
    }

    static Struct struct(Field... fields) {
        return new Struct(List.of(fields));
    }

    static Field field(String name, PackValue value) {
        return new Field(name, value);
    }

    record Nil() implements PackValue {
        @Override
        public PackType type() {
            return Primitive.NIL;
        }

        @Override
        public Bytes encode() {
            return Bytes.EMPTY;
        }
    }

    record Bool(boolean value) implements PackValue {
        @Override
        public PackType type() {
            return Primitive.BOOL;
        }

        @Override
        public Bytes encode() {
            return new Encoder().flag(value).toBytes();
        }
    }

    record Unsigned(Primitive type, BigInteger value) implements PackValue {
        public Unsigned {
            if (!EnumSet.range(Primitive.U8, Primitive.U256).contains(type)
                    || value.signum() < 0
                    || value.bitLength() > type.width() * Byte.SIZE) {
                throw new DecodeException(value + " does not fit the type " + type);
            }
        }

        @Override
        public Bytes encode() {
            return Bytes32.of(value).bytes().slice(Bytes32.SIZE - type.width(), Bytes32.SIZE);
        }
    }

    record Utf8(String value) implements PackValue {
        public Utf8 {
            // Half a surrogate pair would be hashed as a question mark.
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(value)) {
                throw new DecodeException("a string is not valid Unicode");
            }
        }

        @Override
        public PackType type() {
            return Primitive.STRING;
        }

        @Override
        public Bytes encode() {
            return bytes(Bytes.utf8(value)).encode();
        }
    }

    record Blob(Primitive type, Bytes value) implements PackValue {
        public Blob {
            if (!EnumSet.range(Primitive.BYTES, Primitive.BYTES65).contains(type)
                    || (type != Primitive.BYTES && value.size() != type.width())) {
                throw new DecodeException(value.size() + " bytes do not fit the type " + type);
            }
        }

        @Override
        public Bytes encode() {
            return type == Primitive.BYTES ? Bytes.concat(u32(value.size()).encode(), value) : value;
        }
    }

    record Field(String name, PackValue value) {}

    record Struct(List<Field> fields) implements PackValue {
        public Struct {
            fields = List.copyOf(fields);
        }

        public PackValue get(String name) {
            return fields.stream()
                    .filter(field -> field.name().equals(name))
                    .map(Field::value)
                    .findFirst()
                    .orElseThrow(() -> new DecodeException("the field '" + name + "' is missing"));
        }

        // These three are for a struct whose type has been checked.
        Bytes blob(String name) {
            return ((Blob) get(name)).value();
        }

        BigInteger number(String name) {
            return ((Unsigned) get(name)).value();
        }

        String text(String name) {
            return ((Utf8) get(name)).value();
        }

        @Override
        public PackType type() {
            return new PackType.StructOf(fields.stream()
                    .map(field -> new PackType.Field(field.name(), field.value().type()))
                    .toList());
        }

        @Override
        public Bytes encode() {
            return Bytes.concat(
                    fields.stream().map(field -> field.value().encode()).toArray(Bytes[]::new));
        }
    }

    record Items(PackType element, List<PackValue> items) implements PackValue {
        public Items {
            items = List.copyOf(items);
            if (!items.stream().map(PackValue::type).allMatch(element::equals)) {
                throw new DecodeException("a list holds an item of another type");
            }
        }

        @Override
        public PackType type() {
            return new PackType.ListOf(element);
        }

        @Override
        public Bytes encode() {
            Encoder out = new Encoder().raw(u32(items.size()).encode());
            items.forEach(item -> out.raw(item.encode()));
            return out.toBytes();
        }
    }
}
