package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The checkers can fail: each of these defects is caught by one of the seeds that CI runs. */
class DefectsTest {
    // Where each search starts. One that is out of date only costs time, and the test's output shows the new one.
    private static final Map<String, Integer> LIKELY_SEEDS = Map.ofEntries(
            Map.entry("ONE_APPROVAL_TOO_FEW", 13),
            Map.entry("RECOVERY_DEALT_BEFORE_ITS_DELAY", 3),
            Map.entry("OLD_SHARES_KEPT", 13),
            Map.entry("OLD_EPOCH_KEYS_KEPT", 13),
            Map.entry("REMOVED_MEMBER_SIGNS_ON", 6),
            Map.entry("SIGNING_COPIED_TO_A_FOUNDER", 6),
            Map.entry("OUTGOING_QUORUM_NOT_AWAITED", 6),
            Map.entry("FEES_CHANGE_WITHOUT_NOTICE", 48),
            Map.entry("LATE_DEPOSIT_APPROVED_UNSWEPT", 2),
            Map.entry("GATEWAY_NEVER_HANDED_OVER", 2),
            Map.entry("LOCK_GATEWAY_NEVER_HANDED_OVER", 8),
            Map.entry("LOCKED_AS_SUPPLY", 6),
            Map.entry("QUORUM_OF_2F_PLUS_1", 7),
            Map.entry("SHARE_BEFORE_THE_CERTIFICATE", 7),
            Map.entry("BLAME_ON_THE_WRONG_MEMBER", 5),
            Map.entry("REFUND_TAKEN_FOR_A_THEFT", 5));

    enum Defect {
        QUORUM_OF_2F_PLUS_1(
                "mpc/Committee", "return size() - faults();", "return 2 * faults() + 1;", "could have endorsed"),
        SHARE_BEFORE_THE_CERTIFICATE(
                "mpc/signing/Round",
                "certificate.certifies(self.committee(), statement)",
                "true",
                "one presignature served two digests"),
        BLAME_ON_THE_WRONG_MEMBER(
                "mpc/session/Outbox",
                "Convicted(found.member(),",
                "Convicted(context.committee().member(1),",
                "an honest member was blamed"),
        NO_PAID_SET_CHECK(
                "node/asset/CoinBooks", "!paid.contains(open.getKey())", "true", "was paid, moved or refunded 2 times"),
        ONE_CONFIRMATION_TOO_FEW(
                "node/network/CoinChain",
                "Amount reserve) {",
                "Amount reserve) { public CoinChain { confirmations = Math.max(1, confirmations - 1); }",
                "before it was final"),
        NETWORK_FEE_NOT_DEDUCTED(
                "bridge/mint/Deposit",
                "receipt.amount().minus(terms.networkFee())",
                "receipt.amount()",
                "an amount that it did not earn"),
        SWEEPS_GO_TO_THE_MINERS(
                "bridge/vault/Batch",
                "new Output(value,",
                "new Output(value.min(head.value()),",
                "do not cover liabilities"),
        PAYOUT_FEE_NOT_DEDUCTED(
                "bridge/burn/Burn",
                "event.amount().minus(terms.payoutFee())",
                "event.amount().minus(terms.dust())",
                "an output that no burn earned"),
        REFUNDS_NEVER_SIGNED(
                "node/asset/AssetDesk", "credits.work(leftOut)", "credits.work(_ -> true)", "is not refunded"),
        MOVE_WITHOUT_ITS_PAYLOAD(
                "bridge/burn/Burn",
                "RenHashes.pHash(event.payload())",
                "RenHashes.pHash(Bytes.EMPTY)",
                "something other than its move"),
        MOVE_SIGNED_FOR_ITS_OWN_HOST(
                "bridge/burn/Burn",
                "RenHashes.sHash(asset, move.host())",
                "RenHashes.sHash(asset, host)",
                "something other than its move"),
        CLAIMED_MOVE_STILL_OWED(
                "node/asset/SolvencyWatch",
                "burn -> ledger.tokens().claimed(burn.id(), claim.transaction())",
                "_ -> {}",
                "an honest member halted"),
        REFUNDABLE_DEPOSIT_APPROVED_UNSWEPT(
                "node/asset/CoinBooks",
                "deposit.refundAt().isPresent() || isRetired(",
                "isRetired(",
                "while its owner could take it back"),
        REFUND_TAKEN_FOR_A_THEFT(
                "node/ledger/Sighting", "output.getValue().refund().isEmpty()", "true", "an honest member halted"),
        MALFORMED_PAYMENT_TAKEN_FOR_A_DONATION(
                "node/follow/VaultPayments",
                "-> stray(receipt, vault, reason)",
                "-> new Payment.Donated(Holding.donation(receipt, vault))",
                "malformed payment"),
        // Finality is the host adapter's business, so this one is planted in its stand-in.
        HOST_READ_BEFORE_FINALITY(
                "node/simulation/chain/HostEndpoint",
                "hasty ? host.tip() : host.finalHeight()",
                "host.tip()",
                "while its block could still change");

        final String source;
        final String original;
        final String changed;
        final String violation;

        Defect(String source, String original, String changed, String violation) {
            this.source = source;
            this.original = original;
            this.changed = changed;
            this.violation = violation;
        }
    }

    /** Each shows only in a run that makes a certain change. */
    enum ChangeDefect {
        ONE_APPROVAL_TOO_FEW(
                Programme.Kind.REFRESH,
                "node/committee/Filing",
                "approvals.size() >= needed()",
                "approvals.size() >= needed() - 1",
                "without the approval"),
        RECOVERY_DEALT_BEFORE_ITS_DELAY(
                Programme.Kind.RECOVER,
                "node/committee/MotionRules",
                "!state.block().time().isBefore(announced.notBefore())",
                "true",
                "without the approval"),
        OLD_SHARES_KEPT(
                Programme.Kind.REFRESH,
                "node/signing/Safe",
                "spent.forEach(secrets::remove);",
                "",
                "has not erased its share"),
        OLD_EPOCH_KEYS_KEPT(
                Programme.Kind.REFRESH,
                "node/signing/Safe",
                "secrets.removeEpochKey(epoch);",
                "",
                "has not erased a used epoch key"),
        REMOVED_MEMBER_SIGNS_ON(
                Programme.Kind.REPLACE_ALL,
                "node/signing/Keyholder",
                "Sharings.sitting(shop, state)) : Optional.empty()",
                "Sharings.sitting(shop, state)) : sitting",
                "an epoch that it knew to be over"),
        SIGNING_COPIED_TO_A_FOUNDER(
                Programme.Kind.REPLACE_ALL,
                "node/signing/Signatory",
                "shop.outbox().send(send.to(), Channel.SIGNING, send.message());",
                "List.of(send.to(), shop.charter().founders().getFirst()).forEach(to ->"
                        + " shop.outbox().send(to, Channel.SIGNING, send.message()));",
                "outside its committee"),
        OUTGOING_QUORUM_NOT_AWAITED(
                Programme.Kind.REPLACE_ALL,
                "node/committee/Ratifier",
                ">= filing.needed()",
                ">= 0",
                "the registry refused"),
        FEES_CHANGE_WITHOUT_NOTICE(
                Programme.Kind.FEES,
                "node/network/Registry",
                "ScheduleEntry::effectiveFrom",
                "entry -> entry.effectiveFrom().minus(read.notice())",
                "an amount that it did not earn"),
        LATE_DEPOSIT_APPROVED_UNSWEPT(
                Programme.Kind.ROTATE,
                "node/asset/CoinBooks",
                " && !awaitsSweep(deposit)",
                "",
                "before its sweep was final"),
        GATEWAY_NEVER_HANDED_OVER(
                Programme.Kind.ROTATE,
                "node/asset/AssetDesk",
                "authorities.work().stream()",
                "authorities.work().stream().limit(0)",
                "does not obey the current key"),
        LOCK_GATEWAY_NEVER_HANDED_OVER(
                Programme.Kind.ROTATE,
                "node/asset/Authorities",
                "if (host == null) {",
                "if (host == null || host.name().equals(books.origin().chain())) {",
                "lock gateway on");

        final Programme.Kind change;
        final String source;
        final String original;
        final String changed;
        final String violation;

        ChangeDefect(Programme.Kind change, String source, String original, String changed, String violation) {
            this.change = change;
            this.source = source;
            this.original = original;
            this.changed = changed;
            this.violation = violation;
        }
    }

    @ParameterizedTest
    @EnumSource
    void isCaught(Defect defect, @TempDir Path folder) throws Exception {
        try (Mutant mutant = Mutant.of(defect.source, defect.original, defect.changed, folder)) {
            assertCaught(defect.name(), mutant, defect.violation, _ -> true);
        }
    }

    @ParameterizedTest
    @EnumSource
    void isCaughtInAChange(ChangeDefect defect, @TempDir Path folder) throws Exception {
        try (Mutant mutant = Mutant.of(defect.source, defect.original, defect.changed, folder)) {
            assertCaught(defect.name(), mutant, defect.violation, seed -> Simulation.plans(seed, defect.change));
        }
    }

    @Test
    void aLockGatewaysBalanceTakenForTokensIsCaught(@TempDir Path folder) throws Exception {
        try (Mutant mutant =
                Mutant.of("node/asset/Books", "!gateways.get(number).host().equals(origin.chain())", "true", folder)) {
            assertCaught("LOCKED_AS_SUPPLY", mutant, "an honest member halted", Simulation::locks);
        }
    }

    private static void assertCaught(String defect, Mutant mutant, String violation, LongPredicate worthRunning)
            throws Exception {
        long likely = LIKELY_SEEDS.getOrDefault(defect, 1);
        String found = "";
        for (long tried = 0; tried < SimulationTest.CI_SEEDS && !found.contains(violation); tried++) {
            long seed = 1 + (likely - 1 + tried) % SimulationTest.CI_SEEDS;
            if (worthRunning.test(seed)) {
                found = mutant.violations(seed);
                System.out.printf("%s, seed %d: %b%n", defect, seed, found.contains(violation));
            }
        }

        assertThat(found).contains(violation);
    }
}
