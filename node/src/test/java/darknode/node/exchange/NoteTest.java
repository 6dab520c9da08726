package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.mint.Gateway;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.Act;
import darknode.node.gateways.Registration;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoteTest {
    private static final PrivateKey KEY = PrivateKey.of(Bytes32.of(BigInteger.TEN));
    private static final Outpoint OUTPOINT = new Outpoint(Bytes32.ZERO, 3);
    private static final Gateway GATEWAY = new Gateway(
            "BTC", "Ethereum", Account.of(KEY.publicKey()), Bytes32.ZERO, Bytes.utf8("payload"), KEY.publicKey());

    static Stream<Note> notes() {
        return Stream.of(
                new Note.Keep(new Registration(2900, GATEWAY)),
                new Note.Kept(Bytes32.ZERO),
                new Note.Motions(List.of(
                        new Petition(Bytes.utf8("motion"), List.of(new Petition.Approval(2, KEY.sign(Bytes32.ZERO)))))),
                new Note.KeyWanted(2),
                new Note.KeyOffered(KEY.publicKey(), KEY.sign(Bytes32.ZERO), KEY.sign(Bytes32.ZERO)),
                new Note.ListWanted(Bytes32.ZERO),
                new Note.Listing(Bytes32.ZERO, List.of(Bytes32.ZERO), Map.of("BTC", List.of(OUTPOINT))),
                new Note.Missing(List.of(Bytes32.ZERO)),
                new Note.Withheld("BTC", List.of(new BurnId(1, 2))),
                new Note.Endorsed(List.of(
                        new Endorsement(new Act.Schedule(1, 0, Bytes.utf8("terms")), KEY.sign(Bytes32.ZERO)).encode())),
                new Note.Question("BTC", List.of(Bytes32.ZERO), List.of(OUTPOINT), List.of(new BurnId(1, 2))),
                new Note.Leads(List.of(new Note.Lead(
                        new Intent.Mint(new DepositHint(GATEWAY, OUTPOINT, new Height(9))),
                        List.of(KEY.sign(Bytes32.ZERO))))),
                new Note.Pulse(true, Map.of("BTC", new Height(9)), List.of("DOGE")));
    }

    @ParameterizedTest
    @MethodSource("notes")
    void anyBytesGiveANoteOrAClearError(Note note) {
        Fuzz.codec(note, Note::encode, Note::decode);
    }

    @Test
    void anyBytesGiveARegistrationOrAClearError() {
        Fuzz.codec(new Registration(2900, GATEWAY), Registration::encode, Registration::decode);
    }
}
