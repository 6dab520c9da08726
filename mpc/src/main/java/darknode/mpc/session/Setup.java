package darknode.mpc.session;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.Settings;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Opening;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Message;
import java.util.List;

/** The messages that every session uses, in the order of a normal run and then those for trouble. */
public sealed interface Setup extends Message {
    Codec<Message> CODEC = Codec.empty()
            .with(Open.class, in -> new Open(in.number(Settings.MAX_TARGETS)))
            .with(Join.class, in -> new Join(Ticket.read(in)))
            .with(Start.class, in -> new Start(Roster.read(in)))
            .with(Invite.class, _ -> new Invite())
            .with(Dealt.class, in -> new Dealt(Dealing.read(in)))
            .with(Support.class, in -> new Support(DealingId.read(in), Signature.read(in)))
            .with(Propose.class, in -> new Propose(readChoice(in), in.list(Committee.MAX_SIZE, Certificate::read)))
            .with(Endorse.class, in -> new Endorse(Signature.read(in)))
            .with(Decide.class, in -> new Decide(readChoice(in), Certificate.read(in)))
            .with(Close.class, _ -> new Close())
            .with(Fetch.class, in -> new Fetch(DealingId.read(in)))
            .with(Complain.class, in -> new Complain(Complaint.read(in)))
            .with(Answer.class, in -> new Answer(Opening.read(in)))
            .with(Resend.class, _ -> new Resend())
            .with(Probe.class, _ -> new Probe())
            .with(Unknown.class, _ -> new Unknown());

    record Open(int presignatures) implements Setup {
        @Override
        public void write(Encoder out) {
            out.number(presignatures);
        }
    }

    record Join(Ticket ticket) implements Setup {
        @Override
        public void write(Encoder out) {
            ticket.write(out);
        }
    }

    record Start(Roster roster) implements Setup {
        @Override
        public void write(Encoder out) {
            roster.write(out);
        }
    }

    /** Asks the receiver to deal. */
    record Invite() implements Setup {}

    record Dealt(Dealing dealing) implements Setup {
        @Override
        public void write(Encoder out) {
            dealing.write(out);
        }
    }

    record Support(DealingId dealing, Signature signature) implements Setup {
        @Override
        public void write(Encoder out) {
            out.value(dealing, DealingId::write).value(signature, Signature::write);
        }
    }

    /** A choice of dealings, with a quorum's support for each. */
    record Propose(List<DealingId> chosen, List<Certificate> supports) implements Setup {
        @Override
        public void write(Encoder out) {
            out.list(chosen, DealingId::write).list(supports, Certificate::write);
        }
    }

    /** A vote for what the coordinator proposed under this topic. */
    record Endorse(Signature signature) implements Setup {
        @Override
        public void write(Encoder out) {
            signature.write(out);
        }
    }

    record Decide(List<DealingId> chosen, Certificate certificate) implements Setup {
        @Override
        public void write(Encoder out) {
            out.list(chosen, DealingId::write).value(certificate, Certificate::write);
        }
    }

    /** The coordinator has no more use for the session. */
    record Close() implements Setup {}

    /** Asks the coordinator for a chosen dealing that its dealer did not deliver. */
    record Fetch(DealingId dealing) implements Setup {
        @Override
        public void write(Encoder out) {
            dealing.write(out);
        }
    }

    record Complain(Complaint complaint) implements Setup {
        @Override
        public void write(Encoder out) {
            complaint.write(out);
        }
    }

    record Answer(Opening opening) implements Setup {
        @Override
        public void write(Encoder out) {
            opening.write(out);
        }
    }

    /** Asks for all that the receiver has sent to the sender under this topic. */
    record Resend() implements Setup {}

    /** Draws an {@link Unknown} from a member that has lost the session. */
    record Probe() implements Setup {}

    /** Tells the coordinator that the sender has no key for this session, and never will again. */
    record Unknown() implements Setup {}

    private static List<DealingId> readChoice(Decoder in) {
        return in.list(Committee.MAX_SIZE, DealingId::read);
    }
}
