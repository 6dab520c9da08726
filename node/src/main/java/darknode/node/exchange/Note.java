package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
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
import java.util.function.Function;

/** A message on the {@link Channel#NOTES} channel. */
public sealed interface Note {
    int VERSION = 1;
    /** With the longest payloads, this keeps an answer near 300 kB. */
    int MAX_ITEMS = 64;

    int MAX_CHAINS = 512;

    int MAX_WITHHELD = 10_000;

    /** A member stands behind two motions on each of four topics. */
    int MAX_PETITIONS = 8;

    int MAX_LISTED = 512;
    int MAX_DEPOSITS = 20_000;

    /** Store this gateway. */
    record Keep(Registration registration) implements Note {}

    /** The registration with this id is on my disk. */
    record Kept(Bytes32 id) implements Note {}

    /** Where are the deposits behind these mints and outputs, and what was signed for them and these burns? */
    record Question(String asset, List<Bytes32> nHashes, List<Outpoint> deposits, List<BurnId> credits)
            implements Note {
        public boolean isEmpty() {
            return nHashes.isEmpty() && deposits.isEmpty() && credits.isEmpty();
        }
    }

    /** Intents that point at facts, each with its signatures if it has been signed. */
    record Leads(List<Lead> leads) implements Note {}

    /** How I am doing. It serves status reports and the choice of what to propose; nothing is endorsed on its word. */
    record Pulse(boolean hasShare, Map<String, Height> heights, List<String> halted) implements Note {}

    /** My policy does not let me pay these burns now. */
    record Withheld(String asset, List<BurnId> burns) implements Note {}

    /** The notes about changes to the registry. */
    sealed interface OnChange extends Note {}

    /** I have signed these changes to the registry. */
    record Endorsed(List<Endorsement.Encoded> endorsements) implements OnChange {}

    /** These are the motions that my operator approved last, and the carried ones. */
    record Motions(List<Petition> petitions) implements OnChange {}

    /** Make a key for the coming epoch. */
    record KeyWanted(long epoch) implements OnChange {}

    record KeyOffered(PublicKey epochKey, Signature signature, Signature possession) implements OnChange {}

    /** I am joining: which gateways do you watch, from this registration on? */
    record ListWanted(Bytes32 from) implements OnChange {}

    /**
     * A page of registrations. The last one is not full, and also has the open deposits of each asset that I can
     * follow.
     */
    record Listing(Bytes32 from, List<Bytes32> ids, Map<String, List<Outpoint>> deposits) implements OnChange {}

    /** Send me these registrations. */
    record Missing(List<Bytes32> ids) implements OnChange {}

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
            case 5 -> new Pulse(in.flag(), readByName(in, Decoder::height), in.list(MAX_CHAINS, Names::read));
            case 6 -> new Withheld(Names.read(in), in.list(MAX_WITHHELD, BurnId::read));
            case 7 -> new Endorsed(in.list(MAX_ITEMS, Endorsement.Encoded::read));
            case 8 -> new Motions(in.list(MAX_PETITIONS, Petition::read));
            case 9 -> new KeyWanted(in.number());
            case 10 -> new KeyOffered(PublicKey.read(in), Signature.read(in), Signature.read(in));
            case 11 -> new ListWanted(in.bytes32());
            case 12 ->
                new Listing(
                        in.bytes32(),
                        in.list(MAX_LISTED, Decoder::bytes32),
                        readByName(in, list -> list.list(MAX_DEPOSITS, Outpoint::read)));
            case 13 -> new Missing(in.list(MAX_ITEMS, Decoder::bytes32));
            default -> throw new DecodeException("this kind of note is unknown");
        });
    }

    private static <T> Map<String, T> readByName(Decoder in, Function<Decoder, T> reader) {
        Map<String, T> values = new TreeMap<>();
        for (int left = in.number(MAX_CHAINS); left > 0; left--) {
            values.put(Names.read(in), reader.apply(in));
        }
        return values;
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
                        .list(question.credits(), BurnId::write);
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
            case Motions motions -> out.u8(8).list(motions.petitions(), Petition::write);
            case KeyWanted wanted -> out.u8(9).number(wanted.epoch());
            case KeyOffered offer ->
                out.u8(10)
                        .value(offer.epochKey(), PublicKey::write)
                        .value(offer.signature(), Signature::write)
                        .value(offer.possession(), Signature::write);
            case ListWanted wanted -> out.u8(11).bytes32(wanted.from());
            case Listing page ->
                out.u8(12)
                        .bytes32(page.from())
                        .list(page.ids(), (id, list) -> list.bytes32(id))
                        .list(
                                new TreeMap<>(page.deposits()).entrySet(),
                                (entry, list) -> list.text(entry.getKey()).list(entry.getValue(), Outpoint::write));
            case Missing missing -> out.u8(13).list(missing.ids(), (id, list) -> list.bytes32(id));
        }
        return out.toBytes();
    }
}
