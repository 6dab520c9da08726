package darknode.node.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Receipt;
import darknode.bridge.vault.Head;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.node.store.MemoryStore;
import darknode.node.store.Store;
import darknode.node.table.Database;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredRecordsTest {
    private static final BlockRef BLOCK =
            new BlockRef(new Height(9), Bytes32.ZERO, Instant.ofEpochSecond(1_800_000_000));
    private static final Outpoint OUTPOINT = new Outpoint(Bytes32.ZERO, 3);
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final Amount AMOUNT = Amount.of(123_456);

    @Test
    void aGatewaysAuthorityOutlastsARestartAndAPartialRead() {
        Store disk = new MemoryStore();
        Database before = new Database(disk);
        GatewayCursor start = GatewayCursor.startingAt(Height.ZERO);
        GatewayState state = new GatewayState(BLOCK, AMOUNT, Account.of(KEY), 0, 0);
        new TokenLedger(before.space("books"))
                .advance(0, "Ethereum", start, new GatewayEvents(List.of(), List.of(), start, Optional.of(state)));
        before.commit();

        TokenLedger after = new TokenLedger(new Database(disk).space("books"));
        after.advance(
                0,
                "Ethereum",
                start,
                new GatewayEvents(List.of(), List.of(), GatewayCursor.startingAt(BLOCK.height()), Optional.empty()));

        assertThat(after.state(0)).isEmpty();
        assertThat(after.authority(0)).contains(Account.of(KEY));
    }

    @Test
    void theHoldingsOfTheFirstReleaseKeepTheirBytes() {
        Receipt receipt = new Receipt(OUTPOINT, AMOUNT, BLOCK, false);
        Supplier<Encoder> start =
                () -> new Encoder().value(receipt, Receipt::write).raw(KEY.compressed());
        Map<Holding, Encoder> stored = Map.of(
                Holding.donation(receipt, new Lock.Key(KEY)),
                start.get().flag(false).amount(AMOUNT),
                new Holding(receipt, new Lock.Tagged(Bytes32.ZERO, KEY), true, AMOUNT),
                start.get().flag(true).bytes32(Bytes32.ZERO).amount(AMOUNT));

        stored.forEach((holding, old) -> {
            Holding read = Decoder.decode(old.toBytes(), in -> Holding.read(in, PublicKey::new));
            assertThat(read).isEqualTo(holding);
            assertThat(new Encoder().value(holding, Holding::write).toBytes()).isEqualTo(old.toBytes());
        });
    }

    @Test
    void anyBytesGiveARecordOrAClearError() {
        Lock gate = new Lock.Gate(Lock.Form.TAPROOT, Bytes32.ZERO, KEY, Optional.of(new RefundPath(KEY, true, 144)));
        Stream.of(gate, new Lock.Key(KEY), new Lock.TaprootKey(KEY))
                .forEach(lock -> Fuzz.record(
                        new Holding(new Receipt(OUTPOINT, AMOUNT, BLOCK, false), lock, true, AMOUNT),
                        Holding::write,
                        in -> Holding.read(in, PublicKey::new)));
        Fuzz.record(new Halt("a reason", true), Halt::write, Halt::read);
        Fuzz.record(
                new Holding(
                        new Receipt(OUTPOINT, AMOUNT, BLOCK, false), new Lock.Tagged(Bytes32.ZERO, KEY), true, AMOUNT),
                Holding::write,
                in -> Holding.read(in, PublicKey::new));
        Fuzz.record(
                new Settled(
                        BLOCK,
                        Optional.of(Head.first(OUTPOINT, AMOUNT, new Lock.Key(KEY))),
                        List.of(new Settled.Subsidy(BLOCK.time(), AMOUNT))),
                Settled::write,
                Settled::read);
        Stream.of(
                        new MintEvent.Claim(Bytes32.ZERO, Bytes32.ZERO, Account.ZERO, AMOUNT),
                        new MintEvent.Refund(Bytes32.ZERO, 4, AMOUNT))
                .forEach(event -> Fuzz.record(
                        new UnmatchedMint(1, "Ethereum", 5, event), UnmatchedMint::write, UnmatchedMint::read));
    }
}
