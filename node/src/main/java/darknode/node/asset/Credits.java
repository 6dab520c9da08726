package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.work.Intent;
import darknode.mpc.Verdict;
import darknode.node.ledger.Ledger;
import darknode.node.runtime.TransferLog;
import darknode.node.signing.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The approvals that burns and locks earn: a refund at their own gateway, or a mint or release at another. */
final class Credits {
    private static final Logger LOG = LoggerFactory.getLogger(Credits.class);

    private final Books books;
    private final Ledger ledger;
    private final PolicyGate policy;
    private List<Burn> unsigned = List.of();

    Credits(Books books, PolicyGate policy) {
        this.books = books;
        this.ledger = books.ledger();
        this.policy = policy;
    }

    /** Finds the burns whose approval this node lacks and somebody needs. */
    List<BurnId> review() {
        unsigned = Stream.concat(
                        ledger.tokens().openBurns().keySet().stream(), ledger.approvals().wantedCredits().stream())
                .filter(id -> ledger.approvals().credit(id).isEmpty())
                .flatMap(id -> ledger.tokens().burn(id).stream())
                .filter(burn -> books.creditDigest(burn).isPresent())
                .toList();
        return unsigned.stream().map(Burn::id).toList();
    }

    /** As of the last review. */
    List<Work> work(Predicate<BurnId> leftOut) {
        return unsigned.stream()
                .filter(burn -> !leftOut.test(burn.id()) && books.hasRead(books.venue(burn)))
                .flatMap(burn ->
                        books
                                .signer(burn)
                                .map(key -> Work.of(new Intent.Credit(books.asset(), burn.id()), key))
                                .stream())
                .toList();
    }

    Verdict judge(BurnId id, PublicKey key) {
        Optional<Burn> known = ledger.tokens().burn(id);
        if (known.isEmpty() || books.paused().test(id)) {
            return new Verdict.NotYet("burn " + id + " is unknown, not final, or follows an unmatched mint");
        }
        Burn burn = known.get();
        Optional<Bytes32> digest = books.creditDigest(burn);
        // A burn has one fate, unless an adapter has changed its mind about an address.
        if (digest.isEmpty() || ledger.isPaidOrSigned(id)) {
            return new Verdict.Refuse("burn " + id + " earns neither a refund nor a move to another host");
        }
        if (!books.signer(burn).equals(Optional.of(key))) {
            return Verdicts.OTHER_SIGNER;
        }
        return Verdicts.unless(policy.objection(burn), digest.get());
    }

    void accept(BurnId id, Signature signature) {
        ledger.tokens()
                .burn(id)
                .filter(burn -> ledger.approvals().credit(id).isEmpty() && verifies(burn, signature))
                .ifPresent(burn -> {
                    TransferLog.about(LOG.atInfo(), () -> ledger.idOf(burn))
                            .log("The {} of {} burn {} is approved", describe(burn), books.asset(), id);
                    ledger.credit(burn, books.venue(burn).orElseThrow(), signature);
                });
    }

    private boolean verifies(Burn burn, Signature signature) {
        return books.signer(burn)
                .flatMap(key -> books.creditDigest(burn).filter(digest -> key.verifies(digest, signature)))
                .isPresent();
    }

    private String describe(Burn burn) {
        return books.fate(burn).orElse(null) instanceof Fate.Move move ? "move to " + move.host() : "refund";
    }
}
