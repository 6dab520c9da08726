package darknode.chains.bitcoin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.utxo.UtxoAdapters;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.LegacyAddress;
import org.bitcoinj.base.SegwitAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AddressesTest {
    private static final Bytes HASH = Hashes.hash160(Bytes.EMPTY);
    private static final Bytes LONG_HASH = Hashes.sha256().bytes();
    private static final String STANDARD_SCRIPT = "76a914.{40}88ac|a914.{40}87|0014.{40}|(00|51)20.{64}";

    private final AddressCodec mainnet = codec("BTC", Network.MAINNET);

    @ParameterizedTest
    @CsvSource({"BTC,bitcoin/key_io_valid.json", "LTC,litecoin/key_io_valid.json"})
    void publicValidAddresses(String asset, String file) {
        List<JsonNode> rows = rows(Vectors.json(file));
        for (JsonNode row : rows) {
            AddressCodec codec = codec(
                    asset,
                    switch (row.path(2).path("chain").stringValue()) {
                        case "main" -> Network.MAINNET;
                        case "regtest" -> Network.REGTEST;
                        default -> Network.TESTNET;
                    });
            if (row.path(2).path("isPrivkey").booleanValue()) {
                refuses(codec, row.path(0).stringValue(), "");
            } else {
                paysIfStandard(codec, row.path(0).stringValue(), row.path(1).stringValue());
            }
        }
    }

    @Test
    void dogecoinCoresAddresses() {
        for (JsonNode row : rows(Vectors.json("dogecoin/base58_keys_valid.json"))) {
            JsonNode kind = row.path(2);
            AddressCodec codec =
                    codec("DOGE", kind.path("isTestnet").booleanValue() ? Network.TESTNET : Network.MAINNET);
            String hash = row.path(1).stringValue();
            if (kind.path("isPrivkey").booleanValue()) {
                refuses(codec, row.path(0).stringValue(), "");
            } else {
                boolean toKey = kind.path("addrType").stringValue().equals("pubkey");
                pays(codec, row.path(0).stringValue(), toKey ? "76a914" + hash + "88ac" : "a914" + hash + "87");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "BTC,bitcoin/key_io_invalid.json",
        "DOGE,dogecoin/base58_keys_invalid.json",
        "LTC,litecoin/key_io_invalid.json"
    })
    void publicInvalidAddresses(String asset, String file) {
        rows(Vectors.json(file))
                .forEach(row -> refusedEverywhere(asset, row.path(0).stringValue()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bips/bip173.json", "bips/bip350.json"})
    void theBech32ProposalsAddresses(String file) {
        JsonNode vectors = Vectors.json(file);
        for (JsonNode row : rows(vectors.path("validAddresses"))) {
            String text = row.path("address").stringValue();
            Network network = text.startsWith("tb") ? Network.TESTNET : Network.MAINNET;
            paysIfStandard(codec("BTC", network), text, row.path("scriptPubKey").stringValue());
        }
        for (String invalid : List.of("invalidAddresses", "invalidStrings")) {
            rows(vectors.path(invalid))
                    .forEach(row -> refusedEverywhere("BTC", row.path("string").stringValue()));
        }
    }

    @ParameterizedTest
    @EnumSource(Network.class)
    void agreesWithBitcoinjOnEveryType(Network network) {
        BitcoinNetwork theirs = BitcoinNetwork.valueOf(network.name());
        AddressCodec codec = codec("BTC", network);

        pays(codec, LegacyAddress.fromPubKeyHash(theirs, HASH.toArray()).toString(), "76a914" + HASH + "88ac");
        pays(codec, LegacyAddress.fromScriptHash(theirs, HASH.toArray()).toString(), "a914" + HASH + "87");
        pays(codec, SegwitAddress.fromProgram(theirs, 0, HASH.toArray()).toString(), "0014" + HASH);
        pays(codec, SegwitAddress.fromProgram(theirs, 0, LONG_HASH.toArray()).toString(), "0020" + LONG_HASH);
        pays(codec, SegwitAddress.fromProgram(theirs, 1, LONG_HASH.toArray()).toString(), "5120" + LONG_HASH);
    }

    @ParameterizedTest
    @CsvSource({"MAINNET,30,22", "TESTNET,113,196", "REGTEST,111,196"})
    void dogecoinHasItsOwnPrefixesAndNoSegwit(Network network, int keyHash, int scriptHash) {
        AddressCodec codec = codec("DOGE", network);

        pays(codec, Base58.encodeChecked(keyHash, HASH.toArray()), "76a914" + HASH + "88ac");
        pays(codec, Base58.encodeChecked(scriptHash, HASH.toArray()), "a914" + HASH + "87");
        refuses(codec, segwit(0, HASH), "another network than Dogecoin " + network);
        assertThat(codec.ofScript(Bytes.fromHex("0014" + HASH))).isEmpty();
        assertThat(codec.types()).containsExactly(AddressType.P2PKH, AddressType.P2SH);
    }

    @Test
    void givesTheFormThatRenVmHashes() {
        String base58 = Base58.encodeChecked(5, HASH.toArray());

        assertThat(mainnet.parse(base58).decoded()).isEqualTo(Bytes.of(Base58.decode(base58)));
        assertThat(mainnet.parse(segwit(1, LONG_HASH)).decoded().toHex()).isEqualTo("01" + LONG_HASH);
        assertThat(mainnet.parse(segwit(0, HASH).toUpperCase(Locale.ROOT))).isEqualTo(mainnet.parse(segwit(0, HASH)));
    }

    @Test
    void saysWhatIsWrong() {
        String good = Base58.encodeChecked(0, HASH.toArray());

        refuses(mainnet, "", "empty");
        refuses(mainnet, "1".repeat(91), "too long");
        refuses(mainnet, good + " ", "wrong character at position " + (good.length() + 1));
        refuses(mainnet, good.substring(0, good.length() - 1) + "2", "wrong checksum");
        refuses(mainnet, Base58.encodeChecked(0, LONG_HASH.toArray()), "wrong length");
        refuses(mainnet, Base58.encodeChecked(30, HASH.toArray()), "another network than Bitcoin mainnet");
        refuses(codec("BTC", Network.TESTNET), segwit(0, HASH), "another network than Bitcoin testnet");
        refuses(mainnet, segwit(2, LONG_HASH), "unknown witness version 2");
        refuses(
                mainnet,
                Bech32.encode(
                        Bech32.Encoding.BECH32M,
                        "bc",
                        new Bech32.Bech32Bytes(new byte[] {1, 0, 0, 0, 0, 0, 0, 0, 0}) {}),
                "5-byte program");
        refuses(
                mainnet,
                Bech32.encode(Bech32.Encoding.BECH32, "bc", Bech32.decode(segwit(1, LONG_HASH))),
                "kind of checksum");
    }

    @Test
    void damagedTextGivesAnAddressOrAClearError() {
        for (String sound : List.of(Base58.encodeChecked(0, HASH.toArray()), segwit(0, HASH), segwit(1, LONG_HASH))) {
            Fuzz.decoder(Bytes.utf8(sound), bytes -> mainnet.parse(new String(bytes.toArray(), ISO_8859_1)));
        }
    }

    /** Damage rarely gets past a checksum, so this puts a right one on random content. */
    @Test
    void anyChecksummedContentGivesItsOwnAddressOrAClearError() {
        RandomGenerator random = new SplittableRandom(1);
        Set<AddressType> seen = EnumSet.noneOf(AddressType.class);
        for (int round = 0; round < 20_000; round++) {
            byte[] groups = new byte[random.nextInt(70)];
            for (int i = 0; i < groups.length; i++) {
                groups[i] = (byte) random.nextInt(random.nextBoolean() ? 2 : 32);
            }
            Bech32.Encoding checksum = round % 2 == 0 ? Bech32.Encoding.BECH32 : Bech32.Encoding.BECH32M;
            String text = Bech32.encode(checksum, "bc", new Bech32.Bech32Bytes(groups) {});
            try {
                Address address = mainnet.parse(text);
                assertThat(address.text()).isEqualTo(text);
                seen.add(address.type());
            } catch (DecodeException e) {
                assertThat(e.getMessage()).startsWith("the address");
            }
        }
        assertThat(seen).containsExactly(AddressType.P2WPKH, AddressType.P2WSH, AddressType.P2TR);
    }

    @Test
    void exactlyTheStandardScriptsHaveAnAddress() {
        RandomGenerator random = new SplittableRandom(2);
        for (String sound :
                List.of("76a914" + HASH + "88ac", "a914" + HASH + "87", "0014" + HASH, "5120" + LONG_HASH)) {
            for (int round = 0; round < 1000; round++) {
                Bytes script = Fuzz.damage(Bytes.fromHex(sound), random);

                assertThat(mainnet.ofScript(script).map(Address::script))
                        .isEqualTo(
                                Optional.of(script).filter(_ -> script.toHex().matches(STANDARD_SCRIPT)));
            }
        }
    }

    private static List<JsonNode> rows(JsonNode list) {
        assertThat(list).isNotEmpty();
        return list.valueStream().toList();
    }

    /** A witness program that has no meaning yet is a valid address, but anyone could take what it is paid. */
    private static void paysIfStandard(AddressCodec codec, String text, String script) {
        if (script.matches(STANDARD_SCRIPT)) {
            pays(codec, text, script);
        } else {
            refuses(codec, text, "witness version");
        }
    }

    private static void pays(AddressCodec codec, String text, String script) {
        Address address = codec.parse(text);
        assertThat(address.script().toHex()).isEqualTo(script);
        assertThat(address.text()).isIn(text, text.toLowerCase(Locale.ROOT));
        assertThat(codec.ofScript(address.script())).contains(address);
    }

    private static void refusedEverywhere(String asset, String text) {
        for (Network network : Network.values()) {
            refuses(codec(asset, network), text, "the address");
        }
    }

    private static void refuses(AddressCodec codec, String text, String reason) {
        assertThatThrownBy(() -> codec.parse(text), "%s", text)
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private static String segwit(int version, Bytes program) {
        return SegwitAddress.fromProgram(BitcoinNetwork.MAINNET, version, program.toArray())
                .toString();
    }

    private static AddressCodec codec(String asset, Network network) {
        return UtxoAdapters.find(asset).rules(network).addresses();
    }
}
