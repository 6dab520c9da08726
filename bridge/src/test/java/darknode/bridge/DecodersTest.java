package darknode.bridge;

import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.TERMS;
import static darknode.bridge.Samples.USER;
import static darknode.bridge.Samples.burn;
import static darknode.bridge.Samples.deposit;
import static darknode.bridge.Samples.hash;
import static darknode.bridge.Samples.outpoint;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Stray;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Locks;
import darknode.bridge.vault.Memo;
import darknode.bridge.vault.Payment;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecodersTest {
    private static final List<BurnId> BURNS = List.of(new BurnId(0, 7), new BurnId(0, 8), new BurnId(2, 900));
    private static final Plan PLAN =
            new Plan(outpoint(1), List.of(outpoint(2), outpoint(3)), BURNS, Amount.of(900), KEY.publicKey());

    @Test
    void memo() {
        Fuzz.codec(new Memo(Amount.of(123_456), BURNS), Memo::encode, Memo::decode);
    }

    @Test
    void schedule() {
        Fuzz.codec(new Schedule(List.of(TERMS)), Schedule::encode, Schedule::decode);
    }

    @Test
    void intents() {
        Stream.of(
                        new Intent.Mint(deposit(9000).hint()),
                        new Intent.Credit("BTC", BURNS.getFirst()),
                        new Intent.Transact("BTC", PLAN),
                        new Intent.Rotate("BTC", 2, 7))
                .forEach(intent -> Fuzz.<Intent>codec(intent, Intent::encode, Intent::decode));
    }

    @Test
    void storedRecords() {
        Fuzz.record(deposit(9000), Deposit::write, Deposit::read);
        Fuzz.record(burn(Bytes.utf8("to"), "Bitcoin", 9000, Optional.of(USER)), Burn::write, Burn::read);
        Fuzz.record(new Payment(outpoint(1), Amount.of(5), Height.ZERO), Payment::write, Payment::read);
        Fuzz.record(
                new Pending(
                        PLAN,
                        List.of(KEY.sign(hash(1))),
                        new SignedTransaction(hash(2), Bytes.utf8("raw")),
                        Head.first(outpoint(2), Amount.of(9), new Lock.Key(KEY.publicKey())),
                        200,
                        Height.ZERO),
                Pending::write,
                Pending::read);
    }

    @Test
    void gatewaysOfEveryType() {
        for (Gateway.Type type : Gateway.Type.values()) {
            Fuzz.record(Samples.gateway(type, Optional.empty()), Gateway::write, Gateway::read);
            if (!type.isDirect()) {
                Fuzz.record(Samples.gateway(type, Optional.of(Samples.REFUND)), Gateway::write, Gateway::read);
            }
        }
    }

    @Test
    void locksAndWhatHoldsThem() {
        Lock taproot = new Lock.TaprootKey(KEY.publicKey());
        Plan plan = new Plan(outpoint(1), List.of(), BURNS, Amount.of(900), taproot, Optional.empty());

        Fuzz.record(
                Samples.gateway(Gateway.Type.SEGWIT, Optional.of(Samples.REFUND))
                        .lock(),
                Locks::write,
                Locks::read);
        Fuzz.record(plan, Plan::write, Plan::read);
        Fuzz.record(Head.first(outpoint(2), Amount.of(9), taproot), Head::write, Head::read);
        Fuzz.record(new Stray("BTC", deposit(9000).receipt(), taproot, "a reason"), Stray::write, Stray::read);
    }

    @Test
    void whatTheFirstReleaseWroteKeepsItsBytes() {
        Gateway gateway = Samples.gateway();
        Head head = Head.first(outpoint(2), Amount.of(9), new Lock.Key(KEY.publicKey()));
        Bytes key = KEY.publicKey().compressed();

        assertThat(new Encoder().value(gateway, Gateway::write).toBytes())
                .isEqualTo(Bytes.concat(
                        Bytes.utf8("\3BTC\10Ethereum"), USER.bytes(), hash(1).bytes(), Bytes.utf8("\7payload"), key));
        assertThat(new Encoder().value(head, Head::write).toBytes())
                .isEqualTo(new Encoder()
                        .value(outpoint(2), Outpoint::write)
                        .amount(Amount.of(9))
                        .amount(Amount.of(9))
                        .raw(key)
                        .toBytes());
        assertThat(new Encoder().value(PLAN, Plan::write).toBytes().toHex())
                .endsWith(new Encoder().amount(PLAN.fee()).raw(key).toBytes().toHex());
    }
}
