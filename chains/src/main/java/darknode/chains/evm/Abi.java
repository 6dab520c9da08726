package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.web3j.abi.FunctionEncoder;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Uint256;

/** Solidity's ABI encoding of this project's value types. {@link AbiReader} reads it. */
public final class Abi {
    public static final int SELECTOR_SIZE = 4;

    private Abi() {}

    /** The input of a call to a function such as {@code "transfer(address,uint256)"}. */
    public static Bytes call(String signature, Object... arguments) {
        return Bytes.concat(selector(signature), encode(arguments));
    }

    public static Bytes selector(String signature) {
        return topic(signature).bytes().slice(0, SELECTOR_SIZE);
    }

    /** Keccak-256 of an event's signature, or of any other text. */
    public static Bytes32 topic(String text) {
        return Hashes.keccak256(Bytes.utf8(text));
    }

    /** {@code keccak256(abi.encode(keccak256(tag), values...))}. */
    public static Bytes32 taggedHash(String tag, Object... values) {
        return Hashes.keccak256(
                encode(Stream.concat(Stream.of(topic(tag)), Stream.of(values)).toArray()));
    }

    /** {@code abi.encode}. Numbers are unsigned, and a list is a {@code bytes[]}. */
    @SuppressWarnings("rawtypes") // web3j takes a list of raw types
    public static Bytes encode(Object... values) {
        List<Type> typed = Stream.of(values).<Type>map(Abi::typed).toList();
        return Bytes.fromHex(FunctionEncoder.encodeConstructor(typed));
    }

    private static Type<?> typed(Object value) {
        return switch (value) {
            case Integer number -> new Uint256(number);
            case Long number -> new Uint256(number);
            case Amount amount -> new Uint256(amount.units());
            case Height height -> new Uint256(height.value());
            case Bytes32 word -> new Uint256(word.toNumber());
            case Account account ->
                new Uint256(new BigInteger(1, account.bytes().toArray()));
            case Bytes bytes -> new DynamicBytes(bytes.toArray());
            case String text -> typed(Bytes.utf8(text));
            case Signature signature -> typed(signature.toBytes());
            case List<?> items ->
                new DynamicArray<>(
                        DynamicBytes.class,
                        items.stream().map(item -> (DynamicBytes) typed(item)).toList());
            default -> throw new IllegalArgumentException("there is no ABI type for " + value.getClass());
        };
    }
}
