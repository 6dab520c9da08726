package darknode.node.policy;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.bridge.policy.Proposal;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.evm.Abi;
import darknode.chains.utxo.UtxoAdapters;
import darknode.node.config.PolicyConfig;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
    private static final String ACCOUNT = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    private static final String SEGWIT = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
    private static final Map<String, Origin> ORIGINS =
            Map.of("BTC", Origin.of(UtxoAdapters.find("BTC"), Network.MAINNET));
    private static final PolicyConfig.Limits LIMITS =
            new PolicyConfig.Limits(Optional.of(Amount.of(100)), Optional.of(Amount.of(250)), Optional.of(6));

    private final Database database = new Database(new MemoryStore());
    private Instant now = Instant.EPOCH;
    private int transfers;

    @Test
    void theDailyLimitRollsAndSurvivesARestart() {
        Screening screening = screening(LIMITS);
        assertThat(state(screening, transfer(100), 0)).isEqualTo(Standing.State.APPROVED);
        now = now.plus(Duration.ofHours(12));
        assertThat(state(screening, transfer(100), 0)).isEqualTo(Standing.State.APPROVED);
        Proposal third = transfer(51);

        screening = screening(LIMITS);
        assertThat(state(screening, third, 0)).isEqualTo(Standing.State.DELAYED);
        assertThat(state(screening, transfer(50), 0)).isEqualTo(Standing.State.APPROVED);
        now = now.plus(Duration.ofHours(12)).minusSeconds(1);
        assertThat(state(screening, third, 1000)).isEqualTo(Standing.State.DELAYED);
        now = now.plusSeconds(1);
        assertThat(state(screening, third, 1000)).isEqualTo(Standing.State.APPROVED);
        assertThat(state(screening, transfer(50), 0)).isEqualTo(Standing.State.DELAYED);
    }

    @Test
    void anOperatorsDenialHoldsAtOnceOnANodeWhoseRulesAreGone() {
        Proposal large = transfer(101);
        assertThat(state(screening(LIMITS), large, 10)).isEqualTo(Standing.State.HELD);
        Screening withNoPolicy = new Screening("BTC", Mandate.NONE, database, () -> null, () -> now);
        assertThat(withNoPolicy.isRestricted()).isFalse();

        withNoPolicy.overrule(large.id(), Standing.State.DENIED, "stolen");

        assertThat(withNoPolicy.isRestricted()).isTrue();
        assertThat(state(withNoPolicy, large, 11)).isEqualTo(Standing.State.DENIED);
    }

    @Test
    void anUnansweredReviewIsADenialThatTheOperatorCanReverseEitherWay() {
        Proposal large = transfer(101);
        assertThat(state(screening(LIMITS), large, 10)).isEqualTo(Standing.State.HELD);
        assertThat(state(screening(LIMITS), large, 15)).isEqualTo(Standing.State.HELD);
        assertThat(state(screening(LIMITS), large, 16)).isEqualTo(Standing.State.DENIED);

        screening(LIMITS).overrule(large.id(), Standing.State.APPROVED, "known");
        assertThat(state(screening(LIMITS), large, 99)).isEqualTo(Standing.State.APPROVED);
        screening(LIMITS).overrule(large.id(), Standing.State.DENIED, "mistaken");

        Screening withNoRules = screening(PolicyConfig.Limits.NONE);
        assertThat(withNoRules.isRestricted()).isTrue();
        assertThat(state(withNoRules, large, 99)).isEqualTo(Standing.State.DENIED);
        assertThat(withNoRules.history(10))
                .map(entry -> entry.standing().reason())
                .containsExactly(
                        "mistaken", "known", "nobody reviewed it within 6 blocks", "it is above approve_up_to");
        assertThat(withNoRules.overrule(Bytes32.ZERO, Standing.State.APPROVED, ""))
                .isEmpty();
    }

    @Test
    void theListShowsTheOperatorsWordBeforeTheNextReview() {
        Screening screening = screening(LIMITS);
        Proposal denied = transfer(101);
        Proposal approved = transfer(102);
        screening.review(List.of(denied, approved), Height.ZERO);

        screening.overrule(denied.id(), Standing.State.DENIED, "stolen");
        screening.overrule(approved.id(), Standing.State.APPROVED, "known");

        assertThat(screening.waiting()).map(entry -> entry.standing().reason()).containsExactly("stolen");
        assertThat(screening.open(denied.id())).contains(denied);
    }

    @Test
    void whatCouldNeverFitTheDailyLimitIsReviewedInstead() {
        assertThat(state(
                        screening(
                                new PolicyConfig.Limits(Optional.empty(), Optional.of(Amount.of(5)), Optional.empty())),
                        transfer(6),
                        0))
                .isEqualTo(Standing.State.HELD);
    }

    @Test
    void aListingOverridesAnApprovalAndEndsWithTheListing() {
        Proposal transfer = transfer(1);
        assertThat(state(screening(LIMITS), transfer, 0)).isEqualTo(Standing.State.APPROVED);
        assertThat(state(screening(LIMITS, SEGWIT), transfer, 0)).isEqualTo(Standing.State.DENIED);
        assertThat(state(screening(LIMITS), transfer, 0)).isEqualTo(Standing.State.APPROVED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bitcoin:BC1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KV8F3T4?amount=1",
                "1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH",
                " 5aaeb6053f3e94c9b9a09f33669435e7ef1beaed"
            })
    void anySpellingOfAnAddressMatches(String entry) {
        DenyList list = new DenyList(List.of(entry), ORIGINS);
        assertThat(list.match(burn(ACCOUNT, SEGWIT.toUpperCase(Locale.ROOT), Bytes.EMPTY)))
                .isPresent();
        assertThat(list.match(burn(Account.ZERO.toString(), "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy", Bytes.EMPTY)))
                .isEmpty();
    }

    @Test
    void anAdapterHidesNoRecipient() {
        assertThat(new DenyList(List.of(ACCOUNT), ORIGINS)
                        .match(burn("", "", Abi.call("transfer(address,uint256)", Account.parse(ACCOUNT), 1))))
                .contains(ACCOUNT);
    }

    @Test
    void anyBytesGiveAStoredDecisionOrAClearError() {
        Fuzz.codec(
                Entry.of(transfer(1), Rules.NEW, now),
                entry -> new Encoder().value(entry, Entry::write).toBytes(),
                bytes -> Decoder.decode(bytes, Entry::read));
    }

    /** A new one each time, as after a restart. */
    private Screening screening(PolicyConfig.Limits limits, String... denied) {
        PolicyConfig config =
                new PolicyConfig(false, List.of(denied), Optional.empty(), List.of(), Map.of("BTC", limits));
        return new Screening(
                "BTC",
                new Mandate(config, new DenyList(config.denied(), ORIGINS), List.of()),
                database,
                () -> null,
                () -> now);
    }

    private static Standing.State state(Screening screening, Proposal transfer, long tip) {
        return screening.decide(transfer, new Height(tip)).state();
    }

    private Proposal transfer(long amount) {
        return new Proposal(
                Bytes32.of(BigInteger.valueOf(++transfers)),
                Proposal.Kind.BURN,
                "BTC",
                "Ethereum",
                Amount.of(amount),
                Bytes32.ZERO,
                ACCOUNT,
                SEGWIT,
                Bytes.EMPTY);
    }

    private static Proposal burn(String from, String to, Bytes payload) {
        return new Proposal(
                Bytes32.ZERO, Proposal.Kind.BURN, "BTC", "Ethereum", Amount.ZERO, Bytes32.ZERO, from, to, payload);
    }
}
