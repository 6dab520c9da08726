package darknode.mpc.signing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.sharing.Combination;
import java.util.Optional;

/** A signed share that does not match the commitment that its sender signed with it. */
public record BadShare(int member, Reveal.Subject subject, Reveal reveal, int position, Combination commitment)
        implements Accusation {
    public static BadShare read(Decoder in) {
        return new BadShare(
                in.number(Committee.MAX_SIZE),
                Reveal.Subject.read(in),
                Reveal.read(in),
                in.number(Reveal.MAX_SHARES),
                Combination.read(in));
    }

    @Override
    public void write(Encoder out) {
        out.number(member)
                .value(subject, Reveal.Subject::write)
                .value(reveal, Reveal::write)
                .number(position)
                .value(commitment, Combination::write);
    }

    @Override
    public Optional<Finding> examine(Context context) {
        boolean proven = subject.context().equals(context.hash())
                && position
                        < Math.min(subject.commitments().size(), reveal.shares().size())
                && subject.commitments().get(position).equals(commitment.hash())
                && reveal.isSigned(context.committee(), member, subject)
                && !reveal.shares().get(position).commit().equals(commitment.at(member));
        return proven
                ? Optional.of(new Finding(context.committee().member(member), "revealed a bad share"))
                : Optional.empty();
    }
}
