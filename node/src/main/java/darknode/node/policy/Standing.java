package darknode.node.policy;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.Text;
import darknode.bridge.schedule.Names;
import java.util.Optional;

/**
 * Where a transfer stands with this node.
 *
 * @param heldSince the height of the asset's own chain when it first came up for review
 */
public record Standing(State state, Source source, String reason, Optional<Height> heldSince) {
    private static final int MAX_REASON = 300;

    /** Stored by name, like {@link Source}. Each has the words in which clients hear of it. */
    public enum State {
        APPROVED("this node has approved it"),
        /** A custom policy has not answered. */
        UNANSWERED("this node's policy has not decided yet"),
        DELAYED("it waits for this node's daily limit"),
        HELD("it waits for this node's operator to review it"),
        DENIED("this node's policy denies it");

        private final String wording;

        State(String wording) {
            this.wording = wording;
        }

        public String wording() {
            return wording;
        }
    }

    public enum Source {
        RULE,
        CUSTOM,
        TIMEOUT,
        OPERATOR
    }

    static Standing read(Decoder in) {
        return new Standing(
                State.valueOf(Names.read(in)),
                Source.valueOf(Names.read(in)),
                in.text(in.remaining()),
                in.optional(Decoder::height));
    }

    void write(Encoder out) {
        out.text(state.name())
                .text(source.name())
                .text(reason)
                .optional(heldSince, (height, into) -> into.height(height));
    }

    public boolean isApproved() {
        return state == State.APPROVED;
    }

    Standing becomes(State next, Source by, String why) {
        return new Standing(next, by, Text.printable(why, MAX_REASON), heldSince);
    }
}
