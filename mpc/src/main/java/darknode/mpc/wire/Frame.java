package darknode.mpc.wire;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.Optional;
import java.util.function.Function;

/**
 * The start of every message: a version, then a hash that names the machine it is for. A host can so hand each message
 * to all of its machines.
 */
public record Frame(Bytes32 domain) {
    /** Above the largest honest message, a dealing or a binding of about 2 MB. */
    public static final int MAX_BYTES = 3 << 20;

    private static final int VERSION = 1;

    public Encoder start() {
        return Encoder.version(VERSION).bytes32(domain);
    }

    /** Empty for a message that is malformed or meant for another machine. */
    public <T> Optional<T> open(Bytes message, Function<Decoder, T> reader) {
        Bytes header = start().toBytes();
        if (message.size() > MAX_BYTES || !message.startsWith(header)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Decoder.decode(message.slice(header.size(), message.size()), reader));
        } catch (DecodeException e) {
            return Optional.empty();
        }
    }
}
