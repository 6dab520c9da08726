package darknode.node.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.renvm.EventId;
import darknode.bridge.vault.Payment;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Outpoint;
import darknode.node.api.wire.Base64Url;
import darknode.node.config.Samples;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private static final String ACCOUNT = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    private static final String SEGWIT = "bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080";
    private static final Bytes32 TXID = Hashes.sha256(Bytes.utf8("settlement"));

    private final Catalogue catalogue = new Catalogue(Samples.manifest());
    private final TransferIndex index = new TransferIndex(new Database(new MemoryStore()), catalogue);

    @Test
    void aHashIsReadHoweverItWasPasted() {
        String hex = TXID.toHex();
        assertThat(Stream.of(
                        "0X" + hex.toUpperCase(Locale.ROOT),
                        "\u200b 0x" + hex.substring(0, 30) + "\r\n" + hex.substring(30) + "\u00a0",
                        Base64Url.encode(TXID)))
                .allMatch(text -> parse(text).equals(parse(hex)));
        assertThat(parse(hex).id()).contains(TXID);
    }

    @ParameterizedTest
    @CsvSource({
        "0X5AAEB6053f3e94c9b9a09f33669435e7ef1beaed, " + ACCOUNT,
        "5aaeb6053f3e94c9b9a09f33669435e7ef1beaed, " + ACCOUNT,
        "ethereum:" + ACCOUNT + ", " + ACCOUNT,
        "Bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080, " + SEGWIT,
        "bitcoin:" + SEGWIT + "?amount=1, " + SEGWIT,
        "2N2JD6wb56AfK4tfm M6PwdVmoYk2dCKf4Br, 2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br"
    })
    void anAddressIsReadHoweverItWasPasted(String text, String canonical) {
        assertThat(parse(text).topics()).contains(Topic.recipient(canonical));
    }

    @ParameterizedTest
    @CsvSource({
        "' ', expected a transaction id",
        ACCOUNT + "00, 42 hexadecimal digits",
        "2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Bs, wrong checksum",
        "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy, another network",
        "<b>, no hash"
    })
    void otherTextIsRefusedWithTheReason(String text, String reason) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTransactionFindsAllThatItSettledWhicheverChainWasReadFirst(boolean burnsFirst) {
        List<Burn> burns = LongStream.range(0, 4).mapToObj(SearchTest::burn).toList();
        Runnable settle = () -> {
            index.found("BTC", burns.get(0).id(), new Payment(new Outpoint(TXID, 2), Amount.of(1), Height.ZERO));
            index.found("BTC", 0, new MintEvent.Refund(TXID, 1, Amount.of(1)));
            index.found("BTC", 1, new MintEvent.Claim(TXID, burns.get(2).nHash(), Account.ZERO, Amount.of(1)));
            index.found("BTC", 1, new MintEvent.Refund(TXID, 3, Amount.of(1)));
        };
        Runnable find = () -> burns.forEach(index::found);
        (burnsFirst ? List.of(find, settle) : List.of(settle, find)).forEach(Runnable::run);

        assertThat(index.list(Topic.settlement(TXID), Page.FIRST, 10))
                .map(listing -> ((EventId.OfBurn) listing.event()).counter())
                .containsExactly(2L, 1L, 0L);
    }

    private Query parse(String text) {
        return Query.parse(text, catalogue);
    }

    private static Burn burn(long counter) {
        BlockRef block = new BlockRef(Height.ZERO, Bytes32.ZERO, Instant.EPOCH);
        return new Burn(
                "BTC",
                "Ethereum",
                0,
                new BurnEvent(
                        counter,
                        Bytes32.ZERO,
                        block,
                        Bytes.utf8(SEGWIT),
                        Bytes.EMPTY,
                        Bytes.EMPTY,
                        Amount.of(1),
                        Optional.empty()));
    }
}
