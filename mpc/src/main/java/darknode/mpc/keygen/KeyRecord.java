package darknode.mpc.keygen;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Roster;
import darknode.mpc.wire.Message;
import java.util.List;

/** The certified last step of a key session. It is public; with its epoch key, any member gets its share from it. */
public record KeyRecord(Roster roster, Operation operation, List<Dealing> dealings, Certificate certificate)
        implements Message {
    public static KeyRecord read(Decoder in) {
        return new KeyRecord(
                Roster.read(in),
                Operation.codec().read(in),
                in.list(Committee.MAX_SIZE, Dealing::read),
                Certificate.read(in));
    }

    @Override
    public void write(Encoder out) {
        out.value(roster, Roster::write)
                .value(operation, Operation.codec()::write)
                .list(dealings, Dealing::write)
                .value(certificate, Certificate::write);
    }

    int coordinator() {
        return roster.order().handle().coordinator();
    }

    List<DealingId> chosen() {
        return dealings.stream().map(Dealing::id).toList();
    }

    Step step(KeyTerms terms) {
        Context context = terms.context();
        return new Step(
                context, context.committee(), roster.id(), Envelope.STEPS - 1, terms.recipients(), List.of(operation));
    }

    /** The certificate vouches for the roster and for the masked first step, which honest members checked. */
    boolean isCertified(KeyTerms terms) {
        Step step = step(terms);
        return roster.order().domain().equals(terms.sessionFrame().domain())
                && certificate.certifies(terms.context().committee(), step.choice(chosen()))
                && dealings.stream().allMatch(dealing -> dealing.isSigned(step));
    }
}
