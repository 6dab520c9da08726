package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Validity;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.RecentBlocks;
import darknode.node.ledger.Sighting;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Poller;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a coin's chain from the stored cursor, through reorganisations. */
public final class CoinFollower {
    private static final Logger LOG = LoggerFactory.getLogger(CoinFollower.class);

    private final CoinChain chain;
    private final Ledger ledger;
    private final CoinScanner scanner;
    private final Registry registry;
    private final Poller poller;
    private boolean caughtUp;

    public CoinFollower(CoinChain chain, Ledger ledger, GatewayBook gateways, Registry registry, Poller poller) {
        this.chain = chain;
        this.ledger = ledger;
        this.scanner = new CoinScanner(chain, ledger, gateways, registry);
        this.registry = registry;
        this.poller = poller;
    }

    public void tick() {
        if (!poller.isDue()
                || registry.groupKeys().isEmpty()
                || registry.currentTerms(chain.asset()).isEmpty()
                || ledger.halt().filter(Halt::rescan).isPresent()) {
            return;
        }
        poll();
    }

    /** Polls at once, or at the first tick after the poll that is under way. */
    public void hurry() {
        poller.hurry();
        tick();
    }

    /** Whether the ledger ends where the chain node's chain did at the last poll. */
    public boolean isCaughtUp() {
        return caughtUp && poller.problem().isEmpty() && ledger.blocks().tip().isPresent();
    }

    public Optional<String> problem() {
        return poller.problem();
    }

    private void poll() {
        if (hasPassedFirstHead()) {
            ledger.erase();
        }
        Optional<BlockRef> settled = ledger.blocks().finalBlock();
        List<BlockRef> unsettled =
                ledger.blocks().unsettled().stream().map(Sighting::block).toList();
        long erasures = ledger.erasures();
        poller.start(() -> ChainUpdate.fetch(chain, settled, unsettled), update -> {
            if (ledger.erasures() == erasures && !hasPassedFirstHead()) {
                apply(update);
            }
        });
    }

    /** While a network is founded, the first head is read as a plain donation before the registry names it. */
    private boolean hasPassedFirstHead() {
        RecentBlocks blocks = ledger.blocks();
        return blocks.tip().isPresent()
                && blocks.head().isEmpty()
                && registry.firstHead(chain.asset())
                        .filter(first -> !first.height().isAbove(blocks.tipHeight()))
                        .isPresent();
    }

    private void apply(ChainUpdate update) {
        switch (update) {
            case ChainUpdate.FinalBlockGone(BlockRef block) ->
                ledger.halt(new Halt(
                        "final block " + block.height() + " (" + block.hash() + ") was reorganised away", true));
            case ChainUpdate.Extended(int kept, List<Block> blocks, Height tip, Optional<Validity> validity) -> {
                dropOrphans(kept);
                settle();
                blocks.forEach(this::append);
                caughtUp = !tip.isAbove(ledger.blocks().tipHeight());
                validity.filter(_ -> caughtUp).ifPresent(this::expire);
                if (!caughtUp && !blocks.isEmpty()) {
                    poller.hurry();
                }
            }
        }
    }

    private void expire(Validity offered) {
        RecentBlocks blocks = ledger.blocks();
        Set<Bytes32> mined = blocks.steps().stream()
                .map(step -> step.next().outpoint().txid())
                .collect(Collectors.toSet());
        if (ledger.pending().expire(blocks.tipHeight(), offered, mined)) {
            ledger.changed();
        }
    }

    private void dropOrphans(int kept) {
        int orphans = ledger.blocks().unsettled().size() - kept;
        if (orphans > 0) {
            LOG.info("{} reorganised; blocks dropped: {}", chain.asset(), orphans);
            ledger.blocks().keepOldest(kept);
            ledger.changed();
        }
    }

    private void append(Block block) {
        Height height = ledger.blocks().tip().map(tip -> tip.height().next()).orElse(chain.start());
        BlockRef place = new BlockRef(height, block.hash(), block.time());
        try {
            ledger.append(scanner.scan(place, block.transactions()));
        } catch (DecodeException e) {
            String reason = "block " + height + " spends the vault's head against the rules: " + e.getMessage();
            ledger.halt(new Halt(reason, false));
            throw new ChainException(reason, e);
        }
        settle();
    }

    private void settle() {
        List<Sighting> unsettled = ledger.blocks().unsettled();
        while (unsettled.size() >= chain.confirmations()) {
            BlockRef oldest = unsettled.getFirst().block();
            Terms terms = registry.termsAt(chain.asset(), oldest.time())
                    .orElseThrow(() -> new ChainException(Registry.unknownTerms(oldest)));
            GroupKeys keys = registry.keys();
            unsettled
                    .getFirst()
                    .theftUnder(keys)
                    .ifPresent(
                            outpoint -> requireRegistryAsOf(unsettled.getLast().block(), outpoint));
            ledger.settleOldest(terms, keys);
        }
    }

    /** A theft under the current key halts the asset, so it must be certain that the key had not been retired. */
    private void requireRegistryAsOf(BlockRef block, Outpoint stolen) {
        if (registry.state().orElseThrow().block().time().isBefore(block.time())) {
            throw new ChainException(stolen
                    + " was spent outside the vault chain; this node waits for its view of the registry to reach "
                    + block.time() + ", which will show whether that key was retired");
        }
    }
}
