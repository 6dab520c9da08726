package darknode.mpc.signing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Settings;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Setup;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Message;
import java.util.List;

/** The messages of a binding, apart from the endorsement, which is that of any other step. */
public sealed interface Signing extends Message {
    Codec<Message> CODEC = Setup.CODEC
            .with(Bind.class, in -> new Bind(Binding.read(in)))
            .with(Refuse.class, in -> new Refuse(in.list(Settings.MAX_TARGETS, Refusal::read)))
            .with(Certified.class, in -> new Certified(Certificate.read(in)))
            .with(SeedShare.class, in -> new SeedShare(Certificate.read(in), Reveal.read(in)))
            .with(SignatureShares.class, in -> new SignatureShares(Reveal.read(in)));

    record Bind(Binding binding) implements Signing {
        @Override
        public void write(Encoder out) {
            binding.write(out);
        }
    }

    /** Names every item that the sender will not sign. */
    record Refuse(List<Refusal> refusals) implements Signing {
        @Override
        public void write(Encoder out) {
            out.list(refusals, Refusal::write);
        }
    }

    record Certified(Certificate certificate) implements Signing {
        @Override
        public void write(Encoder out) {
            certificate.write(out);
        }
    }

    /** Carries the certificate too, so that a coordinator cannot show it to some members only. */
    record SeedShare(Certificate certificate, Reveal reveal) implements Signing {
        @Override
        public void write(Encoder out) {
            out.value(certificate, Certificate::write).value(reveal, Reveal::write);
        }
    }

    /** For each target, a share of each of its {@link PendingSignature#parts}. */
    record SignatureShares(Reveal reveal) implements Signing {
        @Override
        public void write(Encoder out) {
            reveal.write(out);
        }
    }

    record Refusal(int item, String reason) {
        private static final int MAX_CHARACTERS = 200;
        private static final int MAX_BYTES_PER_CHARACTER = 3;

        public Refusal {
            reason = reason.substring(0, Math.min(reason.length(), MAX_CHARACTERS));
        }

        private static Refusal read(Decoder in) {
            return new Refusal(in.number(Settings.MAX_TARGETS), in.text(MAX_CHARACTERS * MAX_BYTES_PER_CHARACTER));
        }

        private void write(Encoder out) {
            out.number(item).text(reason);
        }
    }
}
