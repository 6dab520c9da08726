package darknode.node.cli;

import darknode.base.Text;
import darknode.contracts.RegistryLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Words the administration listener's view of the committee and its motions. */
final class CommitteeText {
    private final List<String> lines = new ArrayList<>();

    private CommitteeText() {}

    static String preview(JsonNode change) {
        CommitteeText text = new CommitteeText();
        text.change(change, "is unreachable now, and would keep its old epoch key");
        return text.toString();
    }

    static String motion(JsonNode motion) {
        CommitteeText text = new CommitteeText();
        text.lines.add("Motion " + motion.path("id").asString());
        text.change(motion.path("change"), "did not answer, and keeps its old epoch key");
        motion.path("approvers").forEach(approver -> text.row("approved", approver.asString()));
        text.row("state", state(motion));
        return text.toString();
    }

    static String status(JsonNode view) {
        CommitteeText text = new CommitteeText();
        text.sitting(view);
        view.optional("recovery").ifPresent(text::recovery);
        text.lines.add(view.path("motions").isEmpty() ? "\nNo motion is open." : "\nOpen motions");
        view.path("motions").forEach(motion -> {
            text.row(motion.at("/change/kind").asString(), motion.path("id").asString());
            text.row("", state(motion));
        });
        if (!view.path("leftovers").isEmpty()) {
            text.lines.add("\nLeft to move from retired keys; 'darknode committee submit' hands over the gateways");
            view.path("leftovers").forEach(leftover -> text.lines.add("  " + leftover.asString()));
        }
        if (view.path("member").asBoolean()) {
            text.lines.add("\nA backup from an earlier epoch holds no present share. If yours is from before "
                    + view.path("epochStarted").asString()
                    + ",\nrun 'darknode key backup FILE', and destroy the older ones.");
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }

    private void sitting(JsonNode view) {
        lines.add("Epoch %s, %s old. This node is %s."
                .formatted(
                        view.path("epoch"),
                        span(view.path("ageSeconds").asLong()),
                        view.path("member").asBoolean() ? "a member" : "an observer"));
        row("committee", size(view));
        view.path("members").forEach(member -> row("member", withAddress(member)));
        row("current key", view.path("currentKey").asString());
        view.path("retiredKeys").forEach(key -> row("retired key", key.asString()));
        row(
                "Schnorr key",
                view.optional("schnorrKey").map(key -> key.asString()).orElse("none until the next rotation"));
        view.path("retiredSchnorrKeys").forEach(key -> row("retired key", key.asString() + " (Schnorr)"));
        view.optional("nextFeesFrom").ifPresent(time -> row("fees", "a new schedule applies from " + time.asString()));
    }

    private void recovery(JsonNode recovery) {
        lines.add("\nA RECOVERY IS ANNOUNCED. Without a quorum, it may hand the key to this committee "
                + (recovery.path("matured").asBoolean() ? "NOW, since " : "from ")
                + recovery.path("notBefore").asString());
        seats(recovery.path("committee"), "");
        lines.add(
                ("If the sitting committee still works, stop it: one operator runs 'darknode committee propose --veto', others"
                                + "\napprove that until they are %s, and anybody runs 'darknode committee submit'.")
                        .formatted(recovery.path("vetoesNeeded")));
    }

    private void change(JsonNode change, String absence) {
        lines.add(
                switch (change.path("kind").asString()) {
                    case "reshare" -> "Reshare: this committee gets the same key. Addresses stay valid.";
                    case "refresh" -> "Refresh: the same members get new shares of the same key.";
                    case "rotate" -> "Rotate: the same members make a new key, and the vaults and gateways move to it.";
                    case "recover" ->
                        "RECOVER: without a quorum, this committee gets the key %d days after the announcement, unless it is vetoed."
                                .formatted(RegistryLimits.RECOVERY_DELAY.toDays());
                    case "veto" -> "Veto: the announced recovery is cancelled, so this committee does NOT get the key.";
                    default -> "Fees: a new schedule, with amounts in base units.";
                });
        change.optional("committee").ifPresent(seats -> seats(seats, absence));
        change.optional("fees").ifPresent(this::fees);
    }

    private void seats(JsonNode seats, String absence) {
        seats.path("joining").forEach(newcomer -> row("joins", withAddress(newcomer)));
        seats.path("leaving").forEach(key -> row("leaves", key.asString()));
        seats.path("staying").forEach(key -> row("stays", key.asString()));
        seats.path("absent").forEach(key -> row("absent", key.asString() + "  " + absence));
        row("committee", size(seats));
    }

    private void fees(JsonNode fees) {
        fees.path("differences")
                .forEach(difference -> row(
                        difference.path("asset").asString() + "."
                                + difference.path("field").asString(),
                        difference.path("before").asString("none") + " -> "
                                + difference.path("after").asString("none")));
        row("notice", "it applies " + span(fees.path("noticeSeconds").asLong()) + " after it is submitted");
    }

    private void row(String name, String value) {
        lines.add("  %-12s %s".formatted(name, Text.spelledOut(value)));
    }

    private static String state(JsonNode motion) {
        return (motion.path("carried").asBoolean() ? "carried; " : "")
                + motion.path("progress").asString();
    }

    private static String size(JsonNode committee) {
        return "n = %d, f = %s, quorum = %s"
                .formatted(committee.path("members").size(), committee.path("faults"), committee.path("quorum"));
    }

    private static String withAddress(JsonNode member) {
        return (member.path("identity").asString() + "  "
                        + member.path("address").asString(""))
                .strip();
    }

    private static String span(long seconds) {
        Duration time = Duration.ofSeconds(seconds);
        return time.toDays() > 0
                ? time.toDays() + " d " + time.toHoursPart() + " h"
                : time.toHours() + " h " + time.toMinutesPart() + " min";
    }
}
