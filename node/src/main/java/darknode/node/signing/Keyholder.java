package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.mpc.Succession;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs with the sitting epoch's shares, while it works on the next epoch's until the registry picks one. */
public final class Keyholder {
    private static final Logger LOG = LoggerFactory.getLogger(Keyholder.class);

    private final Workshop shop;
    private final Registry registry;
    private final PublicKey self;
    private long epoch = -1;
    private Optional<Sharings> sitting = Optional.empty();
    private Optional<Signatory> adopted = Optional.empty();
    private Optional<Sharings> next = Optional.empty();
    private Optional<Preparation> preparation = Optional.empty();
    private final Map<String, List<Work>> work = new TreeMap<>();

    private record Preparation(Succession succession, boolean dealing) {}

    public Keyholder(
            Seat seat,
            Charter charter,
            Registry registry,
            Examiner examiner,
            Outbox outbox,
            Convictions convictions,
            InstantSource clock) {
        this.shop =
                new Workshop(seat, charter, new Safe(seat.secrets(), charter), examiner, outbox, convictions, clock);
        this.registry = registry;
        this.self = outbox.self();
    }

    /** Whether this member holds its shares of the keys that the registry names. */
    public boolean hasShare() {
        return adopted.isPresent() && epoch == registry.epoch();
    }

    public boolean holdsEpochKey(PublicKey listed) {
        return shop.safe().epochKey(listed).isPresent();
    }

    public int stock() {
        return adopted.map(Signatory::stock).orElse(0);
    }

    /** The next epochs that this member would sign: it has stored its shares of each, and seen a trial signature. */
    public List<Act.Epoch> provenEpochs() {
        return next.stream()
                .flatMap(sharings -> sharings.signatories().stream())
                .filter(Signatory::hasPassedTrial)
                .map(Signatory::epoch)
                .toList();
    }

    /** Works towards an approved epoch, or towards none. Dealing hands over the key, so the caller must allow it. */
    public void prepare(Optional<Succession> approved, boolean mayDeal) {
        followRegistry();
        Optional<Preparation> wanted = approved.filter(
                        succession -> succession.outgoing().epoch() == epoch)
                .map(succession -> new Preparation(succession, mayDeal && hasShare()))
                .filter(found -> found.dealing()
                        || found.succession().incoming().committee().contains(self));
        if (!wanted.equals(preparation)) {
            preparation = wanted;
            next = wanted.map(found -> Sharings.next(
                    shop,
                    found.succession(),
                    adopted.filter(_ -> found.dealing()).map(Signatory::ring)));
        }
    }

    public void setWork(String asset, List<Work> open) {
        work.put(asset, open);
        adopted.ifPresent(signatory -> signatory.setWork(asset, open));
    }

    public Optional<String> lastFailure(String asset) {
        return adopted.flatMap(signatory -> signatory.lastFailure(asset));
    }

    public void receive(PublicKey from, Channel channel, Bytes message) {
        followRegistry();
        running().forEach(sharings -> sharings.receive(from, channel, message));
    }

    public void tick() {
        followRegistry();
        running().forEach(Sharings::tick);
    }

    private List<Sharings> running() {
        return Stream.concat(sitting.stream(), next.stream()).toList();
    }

    // Until the registry has been read nothing runs, since a new key could be one that nobody needs.
    private void followRegistry() {
        registry.state().ifPresent(state -> {
            if (state.epoch() != epoch) {
                enter(state);
            }
            if (adopted.isEmpty()) {
                adopt(state);
            }
        });
    }

    private void enter(RegistryState state) {
        boolean seated = state.members().contains(self);
        epoch = state.epoch();
        if (epoch == 0) {
            next = seated ? Optional.of(Sharings.first(shop)) : Optional.empty();
            return;
        }
        shop.safe().eraseBefore(state, self);
        sitting = seated ? Optional.of(Sharings.sitting(shop, state)) : Optional.empty();
        sitting.ifPresent(picked -> next.ifPresent(picked::inherit));
        adopted = Optional.empty();
        next = Optional.empty();
        preparation = Optional.empty();
        LOG.info(
                "In epoch {} this node is {}",
                epoch,
                seated ? "one of " + state.members().size() + " members" : "an observer");
    }

    private void adopt(RegistryState state) {
        adopted = sitting.stream()
                .flatMap(sharings -> sharings.signatories().stream())
                .filter(signatory -> signatory.epoch().groupKeys().equals(state.groupKeys())
                        && signatory.epoch().schnorrKeys().equals(state.schnorrKeys()))
                .findFirst();
        adopted.ifPresent(signatory -> {
            signatory.adopt();
            work.forEach(signatory::setWork);
            LOG.info(
                    "This node holds a share of the committee's key, {}",
                    state.groupKeys().getFirst());
        });
    }
}
