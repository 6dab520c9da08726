package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.Names;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Outpoint;
import darknode.node.gateways.Registration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A message on the {@link Channel#NOTES} channel. */
public sealed interface Note {
    int VERSION = 1;
    /** With the longest payloads, this keeps an answer near 300 kB. */
    int MAX_ITEMS = 64;

    int MAX_CHAINS = 512;

    int MAX_WITHHELD = 10_000;

    /** Store this gateway. */
    record Keep(Registration registration) implements Note {}

    /** The registration with this id is on my disk. */
    record Kept(Bytes32 id) implements Note {}

    /** Where are the deposits behind these mints and outputs, and what was signed for them and these refunds? */
    record Question(String asset, List<Bytes32> nHashes, List<Outpoint> deposits, List<BurnId> refunds)
            implements Note {
        public boolean isEmpty() {
            return nHashes.isEmpty() && deposits.isEmpty() && refunds.isEmpty();
        }
    }

    /** Intents that point at facts, each with its signatures if it has been signed. */
    record Leads(List<Lead> leads) implements Note {}

    /** How I am doing. It serves status reports and the choice of what to propose; nothing is endorsed on its word. */
    record Pulse(boolean hasShare, Map<String, Height> heights, List<String> halted) implements Note {}

    /** My policy does not let me pay these burns now. */
    record Withheld(String asset, List<BurnId> burns) implements Note {}

    /** I have signed these changes to the registry. */
    record Endorsed(List<Endorsement.Encoded> endorsements) implements Note {}

    record Lead(Intent intent, List<Signature> signatures) {
        static Lead read(Decoder in) {
            return new Lead(Intent.read(in), in.list(Plan.MAX_SWEEPS + 1, Signature::read));
        }

        void write(Encoder out) {
            out.value(intent, Intent::write).list(signatures, Signature::write);
        }
    }

    static Note decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, in -> switch (in.u8()) {
            case 1 -> new Keep(Registration.read(in));
            case 2 -> new Kept(in.bytes32());
            case 3 ->
                new Question(
                        Names.read(in),
                        in.list(MAX_ITEMS, Decoder::bytes32),
                        in.list(MAX_ITEMS, Outpoint::read),
                        in.list(MAX_ITEMS, BurnId::read));
            case 4 -> new Leads(in.list(MAX_ITEMS, Lead::read));
            case 5 -> new Pulse(in.flag(), readHeights(in), in.list(MAX_CHAINS, Names::read));
            case 6 -> new Withheld(Names.read(in), in.list(MAX_WITHHELD, BurnId::read));
            case 7 -> new Endorsed(in.list(MAX_ITEMS, Endorsement.Encoded::read));
            default -> throw new DecodeException("this kind of note is unknown");
        });
    }

    private static Map<String, Height> readHeights(Decoder in) {
        Map<String, Height> heights = new TreeMap<>();
        for (int left = in.number(MAX_CHAINS); left > 0; left--) {
            heights.put(Names.read(in), in.height());
        }
        return heights;
    }

    default Bytes encode() {
        Encoder out = Encoder.version(VERSION);
        switch (this) {
            case Keep keep -> out.u8(1).value(keep.registration(), Registration::write);
            case Kept kept -> out.u8(2).bytes32(kept.id());
            case Question question ->
                out.u8(3)
                        .text(question.asset())
                        .list(question.nHashes(), (hash, list) -> list.bytes32(hash))
                        .list(question.deposits(), Outpoint::write)
                        .list(question.refunds(), BurnId::write);
            case Leads leads -> out.u8(4).list(leads.leads(), Lead::write);
            case Pulse pulse ->
                out.u8(5)
                        .flag(pulse.hasShare())
                        .list(
                                new TreeMap<>(pulse.heights()).entrySet(),
                                (entry, list) -> list.text(entry.getKey()).height(entry.getValue()))
                        .list(pulse.halted(), (asset, list) -> list.text(asset));
            case Withheld withheld -> out.u8(6).text(withheld.asset()).list(withheld.burns(), BurnId::write);
            case Endorsed endorsed -> out.u8(7).list(endorsed.endorsements(), Endorsement.Encoded::write);
        }
        return out.toBytes();
    }
}
