package darknode.chains.bitcoincash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.MockCoinNode;
import darknode.chains.MockCoinNode.Software;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.bitcoin.Bitcoin;
import darknode.chains.bitcoin.Scripts;
import darknode.chains.bitcoin.Split;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BitcoinCashTest {
    private static final UtxoAdapter CASH = new BitcoinCash();
    private static final UtxoRules RULES = CASH.rules(Network.MAINNET);
    private static final AddressCodec ADDRESSES = RULES.addresses();
    private static final Bytes HASH = Bytes.fromHex("ab".repeat(20));
    private static final Bytes LONG_HASH = Bytes.fromHex("cd".repeat(32));

    @AutoClose
    private final MockCoinNode mock = new MockCoinNode(CASH);

    @Test
    void publicCashAddresses() {
        JsonNode rows = Vectors.json("bch/cashaddr.json");
        for (JsonNode row : rows) {
            String text = row.path("cashaddr").stringValue();
            String[] parts = text.split(":", 2);
            CashAddr expected = new CashAddr(
                    row.path("type").intValue(),
                    Bytes.fromHex(row.path("payload").stringValue()));

            assertThat(CashAddr.decode(parts[0], parts[1])).isEqualTo(expected);
            assertThat(expected.encode(parts[0])).isEqualTo(text);
        }
        assertThat(rows).isNotEmpty();
    }

    @Test
    void publicLegacyTwins() {
        JsonNode rows = Vectors.json("bch/cashaddr_legacy_pairs.json");
        for (JsonNode row : rows) {
            Bytes script = ADDRESSES.parse(row.path("legacy").stringValue()).script();

            assertThat(ADDRESSES.ofScript(script))
                    .contains(ADDRESSES.parse(row.path("cashaddr").stringValue()));
        }
        assertThat(rows).isNotEmpty();
    }

    @Test
    void publicTokenPrefixes() {
        JsonNode rows = Vectors.json("bch/token-prefix-valid.json");
        for (JsonNode row : rows) {
            assertThat(TokenPrefix.of(row.path("data")))
                    .hasToString(row.path("prefix").stringValue());
        }
        assertThat(rows).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"valid", "invalid"})
    void aScriptBehindAPublicTokenPrefixIsNoAddress(String kind) {
        assertThat(Vectors.json("bch/token-prefix-" + kind + ".json"))
                .isNotEmpty()
                .map(row ->
                        Bytes.concat(Bytes.fromHex(row.path("prefix").stringValue()), Scripts.payToScriptHash(HASH)))
                .allMatch(script -> ADDRESSES.ofScript(script).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "0,20,P2PKH,76a914%s88ac,00", "2,20,P2PKH,76a914%s88ac,10",
        "1,20,P2SH,a914%s87,08", "3,20,P2SH,a914%s87,18",
        "1,32,P2SH32,aa20%s87,08", "3,32,P2SH32,aa20%s87,18"
    })
    void eachTypeHasItsScriptInEverySpelling(int type, int size, AddressType kind, String script, String hashedFirst) {
        Bytes hash = size == HASH.size() ? HASH : LONG_HASH;
        String text = new CashAddr(type, hash).encode("bitcoincash");
        String bare = text.substring(text.indexOf(':') + 1);
        Address expected =
                new Address(text, kind, Bytes.fromHex(script.formatted(hash)), Bytes.fromHex(hashedFirst + hash));

        assertThat(Stream.of(text, bare, text.toUpperCase(Locale.ROOT), bare.toUpperCase(Locale.ROOT))
                        .map(ADDRESSES::parse))
                .containsOnly(expected);
        assertThat(ADDRESSES.ofScript(expected.script()).map(Address::text))
                .contains(new CashAddr(type % 2, hash).encode("bitcoincash"));
    }

    @Test
    void ofBitcoinsSpellingsOnlyThatOfAKeyIsSafeToPay() {
        String key = Base58.encodeChecked(0, HASH.toArray());

        assertThat(ADDRESSES.parse(key))
                .isEqualTo(
                        new Address(key, AddressType.P2PKH, Scripts.payToKeyHash(HASH), Bytes.of(Base58.decode(key))));
        assertThat(ADDRESSES.parse(Base58.encodeChecked(5, HASH.toArray())).type())
                .isEqualTo(AddressType.AMBIGUOUS_P2SH)
                .isNotIn(ADDRESSES.types());
    }

    @Test
    void saysWhatIsWrongWithAnAddress() {
        String test = new CashAddr(0, HASH).encode("bchtest");
        Map.of(
                        test,
                        "another network",
                        test.substring(test.indexOf(':') + 1),
                        "another network",
                        new CashAddr(0, HASH).encode("ecash"),
                        "another network",
                        "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4",
                        "another network",
                        new CashAddr(0, LONG_HASH).encode("bitcoincash"),
                        "no script pays",
                        new CashAddr(4, HASH).encode("bitcoincash"),
                        "no script pays",
                        new CashAddr(0, HASH).encode("bitcoincash").replace(":q", ":Q"),
                        "upper and lower case",
                        "bitcoincash:",
                        "checksum",
                        "q".repeat(200),
                        "too long")
                .forEach((text, reason) ->
                        assertThatThrownBy(() -> ADDRESSES.parse(text)).hasMessageContaining(reason));
    }

    @Test
    void anOutputWithTokensNeverLooksPlainInTheChainOrInTheMempool() {
        Lock gateway = new Lock.Tagged(Bytes32.ZERO, Point.G.toPublicKey());
        Output plain = new Output(Amount.of(5000), RULES.script(gateway));
        Output withTokens = new Output(
                plain.value(), Bytes.fromHex("ef" + "00".repeat(31) + "07" + "7201cc" + "fde803" + plain.script()));
        Draft draft = new Draft(
                List.of(new Coin(new Outpoint(Bytes32.ZERO, 0), Amount.of(6000), gateway)), List.of(withTokens));
        SignedTransaction signed = RULES.assemble(
                draft, List.of(PrivateKey.random(new SplittableRandom(1)).sign(Bytes32.ZERO)));
        Outpoint outpoint = new Outpoint(signed.txid(), 0);

        try (UtxoNode node = mock.connect()) {
            mock.addToMempool(signed.txid(), signed.raw());
            assertThat(node.unspent(outpoint)).contains(new UtxoNode.Unspent(withTokens, Optional.empty()));

            mock.addUnspent(
                    outpoint,
                    plain,
                    ",'tokenData':{'category':'07" + "00".repeat(31)
                            + "','amount':'1000','nft':{'capability':'minting','commitment':'cc'}}");
            assertThat(node.unspent(outpoint)).contains(new UtxoNode.Unspent(withTokens, Optional.of(new Height(5))));

            mock.addUnspent(outpoint, plain, ",'tokenData':{}");
            assertThatThrownBy(() -> node.unspent(outpoint)).isInstanceOf(ChainException.class);
        }
    }

    @Test
    void aRegtestNodeOfBitcoinIsToldApart() {
        try (MockCoinNode bitcoin = new MockCoinNode(CASH, Software.CORE);
                UtxoNode node = bitcoin.connect()) {
            assertThatThrownBy(node::tip).hasMessageContaining("another chain than BitcoinCash");
        }
    }

    @Test
    void theMainNetworksAreToldApartByLaterBlocks() {
        Map<Integer, Bytes32> blocks = new ConcurrentHashMap<>(Map.of(0, Split.MAINNET.genesis()));
        mock.server.result("getblockchaininfo", "{'chain':'main','blocks':7,'headers':7}");
        mock.server.answer(
                "getblockhash",
                call -> Optional.ofNullable(blocks.get(call.path(0).intValue()))
                        .map(hash -> "'" + hash + "'")
                        .orElseThrow(() -> new RpcError("mock", -8, "Block height out of range", "")));
        assertThatThrownBy(() -> tipOnMainnet(CASH)).hasMessageContaining("still catching up");

        blocks.putAll(Map.of(478_559, MockCoinNode.hashOf(1), 661_648, MockCoinNode.hashOf(2)));
        assertThatThrownBy(() -> tipOnMainnet(CASH)).hasMessageContaining("another chain than BitcoinCash");
        assertThat(tipOnMainnet(new Bitcoin())).isEqualTo(MockCoinNode.TIP);

        blocks.put(478_559, Split.MAINNET.firstCashBlock());
        assertThatThrownBy(() -> tipOnMainnet(CASH)).as("a later split").hasMessageContaining("another chain");

        blocks.put(661_648, Bytes32.fromHex("0000000000000000029e471c41818d24b8b74c911071c4ef0b4a0509f9b5a8ce"));
        assertThat(tipOnMainnet(CASH)).isEqualTo(MockCoinNode.TIP);
        assertThatThrownBy(() -> tipOnMainnet(new Bitcoin())).hasMessageContaining("is Bitcoin Cash's");
    }

    private long tipOnMainnet(UtxoAdapter adapter) {
        try (UtxoNode node =
                adapter.connect(Network.MAINNET, Split.MAINNET.genesis(), List.of(mock.server.endpoint()))) {
            return node.tip().value();
        }
    }
}
