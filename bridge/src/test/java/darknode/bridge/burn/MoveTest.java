package darknode.bridge.burn;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.ON_ETHEREUM;
import static darknode.bridge.Samples.USER;
import static darknode.bridge.Samples.block;
import static darknode.bridge.Samples.hash;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.bridge.Samples;
import darknode.bridge.renvm.Claim;
import darknode.bridge.renvm.EventId;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Quote;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.evm.Abi;
import darknode.chains.host.BurnEvent;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoveTest {
    private static final String BECH32 = "one1pdv9lrdwl0rg5vglh4xtyrv3wjk3wsqket7zxy";
    private static final Account PAYEE = Account.parse("0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016");
    private static final List<HostGateway> GATEWAYS =
            List.of(ON_ETHEREUM, new HostGateway("Harmony", USER, Height.ZERO));
    private static final List<Destination> BOTH =
            List.of(new Destination("Ethereum", Optional.empty()), new Destination("Harmony", Optional.of("one")));
    private static final Terms COIN = Samples.terms(1000, GATEWAYS).withDestinations(BOTH);
    private static final Terms TOKEN = Terms.hosted("DAI", "Ethereum", Amount.of(5000), GATEWAYS, BOTH);
    private static final Amount ENOUGH = Amount.of(5000);

    @ParameterizedTest
    @ValueSource(
            strings = {"0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016", "0b585f8daefbc68a311fbd4cb20d9174ad174016", BECH32
            })
    void aBurnOrALockForAnotherHostMovesThere(String to) {
        assertThat(List.of(
                        fate(COIN, "Ethereum", "Harmony", to, ENOUGH), fate(TOKEN, "Ethereum", "Harmony", to, ENOUGH)))
                .containsOnly(new Fate.Move("Harmony", PAYEE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Ethereum"})
    void aBurnOfAHostedAssetIsReleasedWhereItStarts(String chain) {
        assertThat(fate(TOKEN, "Harmony", chain, PAYEE.toString(), ENOUGH)).isEqualTo(new Fate.Move("Ethereum", PAYEE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ethereum | ''       | 0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016 | 5000 | no destination other than Ethereum
            Harmony  | Harmony  | 0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016 | 5000 | no destination other than Harmony
            Ethereum | harmony  | 0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016 | 5000 | a destination other than Harmony
            Ethereum | Harmony  | 0x0b585F8DaEfBC68a311FbD4cB20d9174aD174016 | 5000 | wrong checksum
            Ethereum | Harmony  | one1pdv9lrdwl0rg5vglh4xtyrv3wjk3wsqket7zxq | 5000 | wrong character or checksum
            Harmony  | Ethereum | one1pdv9lrdwl0rg5vglh4xtyrv3wjk3wsqket7zxy | 5000 | not an account on Ethereum
            Ethereum | Harmony  | 0x0000000000000000000000000000000000000000 | 5000 | zero address
            Ethereum | Harmony  | 0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016 | 4999 | below 5000
            """)
    void whatCannotArriveIsRefunded(String host, String chain, String to, long amount, String reason) {
        assertThat(fate(TOKEN, host, chain, to, Amount.of(amount)))
                .isInstanceOfSatisfying(
                        Fate.Refund.class, refund -> assertThat(refund.reason()).contains(reason));
    }

    @Test
    void aGatewayAloneOpensNoRoute() {
        assertThat(fate(COIN.withDestinations(List.of()), "Ethereum", "Harmony", PAYEE.toString(), ENOUGH))
                .isInstanceOf(Fate.Refund.class);
    }

    @ParameterizedTest
    @CsvSource({
        "Ethereum, Harmony, DAI/toHarmony",
        "Harmony, Ethereum, DAI/fromHarmony",
        "Harmony, Other, DAI/fromHarmony_toOther"
    })
    void aClientsClaimNamesTheSameEventAndHashes(String host, String chain, String selector) {
        Origin origin = Origin.onHost("Ethereum");
        Amount huge = new Amount(BigInteger.TWO.pow(256).subtract(BigInteger.ONE));
        Burn burn = burn("DAI", host, chain, PAYEE.toString(), huge);
        RenTransaction transaction = RenTransaction.of(burn, origin);

        assertThat(transaction.selector()).hasToString(selector);
        assertThat(Claim.of(transaction, origin).event()).isEqualTo(new EventId.OfBurn("DAI", host, 4));
        assertThat(burn.sigHash(new Fate.Move(chain, PAYEE)))
                .isEqualTo(Hashes.keccak256(Abi.encode(
                        transaction.input().pHash(),
                        huge,
                        Abi.topic("DAI/to" + chain),
                        PAYEE,
                        transaction.input().nHash())));
    }

    @Test
    void aScheduleKeepsItsFirstEncodingUntilItHasDestinations() {
        Schedule plain = new Schedule(List.of(Samples.TERMS));
        Schedule routed = new Schedule(List.of(COIN, TOKEN));

        assertThat(plain.encode().get(0)).isEqualTo(1);
        assertThat(routed.encode().get(0)).isEqualTo(2);
        assertThat(Stream.of(plain, routed))
                .allSatisfy(schedule ->
                        assertThat(Schedule.decode(schedule.encode())).isEqualTo(schedule));
    }

    @Test
    void noLaterScheduleGivesACoinALockGateway() {
        Terms later = Samples.terms(1000, List.of(ON_ETHEREUM, new HostGateway("Bitcoin", USER, Height.ZERO)));

        assertThat(new Schedule(List.of(later)).continues(new Schedule(List.of(Samples.TERMS))))
                .isFalse();
    }

    @Test
    void aDestinationNeedsAGateway() {
        assertThatThrownBy(() -> Samples.TERMS.withDestinations(BOTH)).hasMessageContaining("without a gateway");
    }

    @Test
    void aQuoteTakesBothGatewaysFeesAndKnowsTheLeastThatMoves() {
        Quote quote = Quote.ofMove(Amount.of(1_000_000), COIN, 10, 20);

        assertThat(quote.received()).isEqualTo(Amount.of(997_002));
        assertThat(quote.minimum()).isEqualTo(Amount.of(5005));
        assertThat(Quote.ofMove(Amount.of(5004), COIN, 10, 20).isServed()).isFalse();
    }

    private static Fate fate(Terms terms, String host, String chain, String to, Amount amount) {
        return burn(terms.asset(), host, chain, to, amount)
                .fate(terms, Optional.of(BITCOIN.addresses()).filter(_ -> !terms.isHosted()));
    }

    private static Burn burn(String asset, String host, String chain, String to, Amount amount) {
        return new Burn(
                asset,
                host,
                host.equals("Ethereum") ? 0 : 1,
                new BurnEvent(
                        4,
                        hash(3),
                        block(20),
                        Bytes.utf8(to),
                        Bytes.utf8(chain),
                        Bytes.utf8("payload"),
                        amount,
                        Optional.of(USER)));
    }
}
