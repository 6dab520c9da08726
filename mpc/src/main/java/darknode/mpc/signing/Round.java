package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.Effect;
import darknode.mpc.Target;
import darknode.mpc.session.Backoff;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Self;
import darknode.mpc.session.Session;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One member's part in one binding: judge, endorse, and only with the certificate reveal the seed and then sign. */
final class Round {
    private enum Phase {
        JUDGING,
        ENDORSED,
        REVEALING,
        SIGNED,
        DROPPED
    }

    private final Signatory signatory;
    private final Self self;
    private final Session session;
    private final Binding binding;
    private final Bytes32 statement;
    private final Sharing seed;
    private final List<Presignature> presignatures;
    private final Hearing hearing;
    private final Backoff stall;
    private final Instant began;
    private Phase phase = Phase.JUDGING;
    private List<PendingSignature> pending = List.of();
    private @Nullable Disclosure seedShares;
    private @Nullable Disclosure signatureShares;

    Round(
            Signatory signatory,
            Session session,
            Binding binding,
            Sharing seed,
            List<Presignature> presignatures,
            Instant now) {
        this.signatory = signatory;
        this.self = signatory.self();
        this.session = session;
        this.binding = binding;
        this.statement = binding.statement(session.roster().id());
        this.seed = seed;
        this.presignatures = presignatures;
        this.hearing = new Hearing(
                signatory.court(), binding.items(), now.plus(self.settings().judgeWait()));
        this.stall = new Backoff(self.settings().resendAfter(), now);
        this.began = now;
    }

    boolean isOver() {
        return phase == Phase.SIGNED || phase == Phase.DROPPED;
    }

    boolean isSigned() {
        return phase == Phase.SIGNED;
    }

    boolean isBusy(Instant now) {
        Instant certificateDue =
                began.plus(self.settings().judgeWait()).plus(self.settings().stepTimeout());
        return phase == Phase.REVEALING || (phase == Phase.ENDORSED && now.isBefore(certificateDue));
    }

    /** False if the message came too early and should be offered again. */
    boolean receive(int from, Message message) {
        if (phase == Phase.JUDGING || isOver()) {
            return isOver();
        }
        switch (message) {
            case Signing.Certified(Certificate certificate) -> revealSeedUpon(certificate);
            case Signing.SeedShare(Certificate certificate, Reveal reveal) -> {
                revealSeedUpon(certificate);
                signUponSeed(from, reveal);
            }
            case Signing.SignatureShares(Reveal reveal) -> {
                if (signatureShares == null) {
                    return false;
                }
                signatureShares.add(from, reveal);
                releaseUponShares(signatureShares);
            }
            default -> {}
        }
        return true;
    }

    void tick(Instant now) {
        if (phase == Phase.JUDGING) {
            answerUponVerdicts(now);
        } else if (now.isAfter(began.plus(self.settings().requestTimeout()))) {
            phase = Phase.DROPPED;
        } else if (!isOver() && stall.fires(now)) {
            session.journal().nudge(session.roster().members(), binding.topic(), now);
        }
    }

    private void answerUponVerdicts(Instant now) {
        if (!hearing.concludes(now)) {
            return;
        }
        boolean accepted = hearing.refusals().isEmpty();
        phase = accepted ? Phase.ENDORSED : Phase.DROPPED;
        Message answer =
                accepted ? new Setup.Endorse(self.identity().sign(statement)) : new Signing.Refuse(hearing.refusals());
        session.journal().sendToCoordinator(binding.topic(), answer);
    }

    private void revealSeedUpon(Certificate certificate) {
        if (phase == Phase.ENDORSED && certificate.certifies(self.committee(), statement)) {
            phase = Phase.REVEALING;
            seedShares = disclose(List.of(seed));
            broadcast(new Signing.SeedShare(certificate, seedShares.reveal()));
        }
    }

    private void signUponSeed(int from, Reveal reveal) {
        if (seedShares == null || signatureShares != null) {
            return;
        }
        seedShares.add(from, reveal);
        // Never skipped: shares under two different seeds would be shares of two signatures.
        seedShares.check();
        seedShares.values().ifPresent(values -> sign(values.getFirst()));
    }

    private void sign(Scalar seedValue) {
        List<Target> targets = hearing.targets();
        pending = IntStream.range(0, targets.size())
                .mapToObj(at ->
                        presignatures.get(at).spend(signatory.publicKey(), targets.get(at), seedValue, statement, at))
                .toList();
        signatureShares =
                disclose(pending.stream().flatMap(one -> one.parts().stream()).toList());
        broadcast(new Signing.SignatureShares(signatureShares.reveal()));
    }

    /** Checking shares costs more than checking signatures, so it is done only when a signature fails. */
    private void releaseUponShares(Disclosure shares) {
        Optional<List<Scalar>> values = shares.values();
        if (values.isEmpty()) {
            return;
        }
        finish(values.get())
                .or(() -> {
                    shares.check();
                    return shares.values().flatMap(this::finish);
                })
                .ifPresent(this::release);
    }

    private Optional<List<Signature>> finish(List<Scalar> values) {
        int parts = values.size() / pending.size();
        List<Signature> signatures = IntStream.range(0, pending.size())
                .mapToObj(at -> pending.get(at).finish(values.subList(parts * at, parts * (at + 1))))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList();
        return Optional.of(signatures).filter(all -> all.size() == pending.size());
    }

    private void release(List<Signature> signatures) {
        phase = Phase.SIGNED;
        int from = 0;
        for (Binding.Item item : binding.items()) {
            Effect.Signed signed = new Effect.Signed(item.intent(), signatures.subList(from, from + item.count()));
            signatory.requests().signed(signed, session.coordinator() == self.index());
            from += item.count();
        }
    }

    private Disclosure disclose(List<Sharing> sharings) {
        return new Disclosure(self, statement, sharings, signatory.outbox()::accuse);
    }

    private void broadcast(Message message) {
        session.journal().send(session.roster().members(), binding.topic(), message);
    }
}
