package darknode.mpc.wire;

import darknode.base.Encoder;

/** Something that a {@link Codec} can write. */
public interface Message {
    /** Writes the fields. A message that has none writes nothing. */
    default void write(Encoder out) {}
}
