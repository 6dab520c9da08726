package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Height;
import darknode.chains.account.Account;
import java.math.BigInteger;
import java.time.Instant;
import org.web3j.abi.TypeDecoder;

/** Reads ABI-encoded values in order. Any input gives values or a {@link DecodeException}. */
public final class AbiReader {
    private final Bytes data;
    private int position;

    public AbiReader(Bytes data) {
        this.data = data;
    }

    public AbiReader(Bytes32 word) {
        this(word.bytes());
    }

    public Bytes32 word() {
        Bytes32 word = wordAt(position);
        position += Bytes32.SIZE;
        return word;
    }

    public Amount amount() {
        return new Amount(word().toNumber());
    }

    public long number() {
        return atMost(word(), Long.MAX_VALUE);
    }

    public int number(int limit) {
        return (int) atMost(word(), limit);
    }

    public boolean flag() {
        return number(1) == 1;
    }

    public Height height() {
        return new Height(atMost(word(), Decoder.MAX_HEIGHT_OR_TIME));
    }

    public Instant time() {
        return Instant.ofEpochSecond(atMost(word(), Decoder.MAX_HEIGHT_OR_TIME));
    }

    public Account account() {
        Bytes32 word = word();
        if (word.toNumber().bitLength() > Account.SIZE * Byte.SIZE) {
            throw new DecodeException("an ABI address is longer than 20 bytes");
        }
        return new Account(word.bytes().slice(Bytes32.SIZE - Account.SIZE, Bytes32.SIZE));
    }

    /** A {@code bytes}, or a {@code string} that need not be well-formed text. */
    public Bytes bytes() {
        int offset = number(data.size());
        // web3j believes whatever length it finds.
        atMost(wordAt(offset), data.size() - offset - Bytes32.SIZE);
        return Bytes.of(TypeDecoder.decodeDynamicBytes(data.toHex(), 2 * offset).getValue());
    }

    public String text() {
        return bytes().asText().orElseThrow(() -> new DecodeException("an ABI string is not valid UTF-8"));
    }

    private Bytes32 wordAt(int offset) {
        if (data.size() - offset < Bytes32.SIZE) {
            throw new DecodeException("the ABI data ends early");
        }
        return new Bytes32(data.slice(offset, offset + Bytes32.SIZE));
    }

    private static long atMost(Bytes32 word, long limit) {
        BigInteger number = word.toNumber();
        if (number.compareTo(BigInteger.valueOf(limit)) > 0) {
            throw new DecodeException("the ABI number " + number + " is above the limit of " + limit);
        }
        return number.longValueExact();
    }
}
