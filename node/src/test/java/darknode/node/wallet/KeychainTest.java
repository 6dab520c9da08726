package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.base.Bytes;
import darknode.chains.Network;
import darknode.node.wallet.KeyPath.Branch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bitcoinj.crypto.ChildNumber;
import org.bitcoinj.crypto.DeterministicKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The expected values of our own cases come from @scure/bip39 1.6.0 and @scure/bip32 1.7.0. */
class KeychainTest {
    private static final Mnemonic WORDS = Mnemonic.parse(MnemonicTest.WORDS);
    private static final KeyPath FIRST = new KeyPath(Purpose.LEGACY, Branch.RECEIVE, 0);

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            BTC MAINNET LEGACY 1FhQXSvoTPKYTYyMRQws87RaKWpps1wCgy 18dyiMXFbfSiW17oGRx9MW6XMqGjZ2tcJm \
            Kyvm8L1j1TSDgLzLRz1iQDri7S1WWYMmHotEnzRAf1QPAhGvM7T1 \
            xpub6CqBhts5TzpTSXF2NLLUWdCaunJv1vPMDnMmP2UW8vcFCVSDxDjuME7wTH96txeCmW7Rp4i44hJEdikiwjZdfKx28f2tMMbDxwdZtBTksgY \
            xprv9yqqJPLBddGAE3AZGJoU9VFrMkURcTfVrZSAae4tab5GKh75QgReoRoTc3hR7bNyBfjMVgPzcc6WzJ5XqszMnPYriYT47xMUvC2HYM73u16
            BTC MAINNET SEGWIT bc1qv2ly3n4axfk06v2e2ujfmvxhnsn39u7uejp6h7 bc1qetuquh65jagmr250j9gdn0p07skjacx4d6plw6 \
            KxxTXXihBovrpYPGFnks4nzF69RxvgSqsKpeqeA5CcXW4Lyvi3VD \
            zpub6rQnDGuxu6K2PbXTDorgtiM38H5N7PMjtMppPzJGNaLeuurX6vs7RzHEMNadpH1FDv36aNejZFkoXwV4MGF7bdWfub8hrbYxCjshS6zxCig \
            zprvAdRRomP54ikjB7Sz7nKgXaQJaFEshvdtX8uDbbtepEog37XNZPYrtBxkW82PZTq5KWNxq4xfBf3TYCPQQFkFMb7VtFpSPB3RFJ4Lk4kRsrd
            DOGE MAINNET LEGACY DJzzQ8Eaoim9FmeiafcKR1FBMgrocubi1J DCejbeUCTJDMFd59p2a5xxnXiGgQ3qBBGR \
            QP97Z7KcxUG4dWZ156hC9fSvBbakqDNYxpGLKr7gbfhi3XMcxmhG \
            dgub8syrFssEPioEHp6YsxxrCR5J84171YofehNm4ruBRteD8AFZvuy8kNc9m2Jio7nMjrwVRP5WSka3QFLewkZ8JXvTQ3iSqbGMBoQcgXhoWSa \
            dgpv596pvBwLqa8tzxSPqjLt5ZXhfVdUBRmxN6bYukWCdmbCa78sX9RN75CWBnSGzwwuYh6yNwgLMFgakYN2czCH3T7gYcByAPnPpRNui6JQhYx
            DOGE TESTNET LEGACY nnuG2og6ZnbkP8QiZ5oRQqTHrPQ5b6gDmC nYd6FDLmnCsACzmFALG1zWbFsPxD7CxpFo \
            cnAa6Awzs43XNHL8mfhFfTZtN2EzDnWD6bfz6uJiePnGbduGhPg2 \
            tpubDDRzgM35uUKptU6mHa4qTMWvvpLHPceKb75TasyakZCPy6Q9RN22BUd6jX5KNL9LKoTdVk2QFP7uHhfhHqzdmqhQqqqoC413PooHFAFN9kC \
            tprv8gjxXvzqm6eA114yPvQF3wrpMnpMEHTR1oUgJMwHLHQ18c9NnyCRzz1EZMK5fv4kSAV9kTiDN3vdt6fmifm1ABiFd7RLwnVBEmVu8oUeEir
            BTC REGTEST SEGWIT bcrt1q7wtzxyg8a9n5daevnjh300q57ds5wfx6utks7y bcrt1q0admpwhgkgknuvlcqwvzyhtxhys9mcxsx28t0u \
            cW8kn6oeHcB4JCDGEPFXkqpXRVTNpQgtZSfNJVD4jbr1GsMQJbRY \
            vpub5YT6k346j2VRtcWHJS3wPuHg2bajw3YZBGFJRXUpyzq2iLWFVVfTSACyiKvSPiEuoaeYsq9v9dmSQoyxVMvQzmFTcu9iCqcBHD32fzmAEmh \
            vprv9KTkLXXCtew8g8RpCQWw2mLwUZkFXaphp3Khd95DRfJ3qYB6wxMCtMtVs4iZ1dWgD9JpFqfPeiYzZjXshwb9Yaa2od3GiaoeoH5sJGMbhuY
            """)
    void givesTheKeysOfOtherWallets(
            WalletCoin coin,
            Network network,
            Purpose purpose,
            String first,
            String eighthChange,
            String wif,
            String accountPublic,
            String accountPrivate) {
        Keychain keys = new Keychain(WORDS.seed(""), coin, network);
        KeyPath path = new KeyPath(purpose, Branch.RECEIVE, 0);

        assertThat(keys.address(path).text()).isEqualTo(first);
        assertThat(keys.address(new KeyPath(purpose, Branch.CHANGE, 7)).text()).isEqualTo(eighthChange);
        assertThat(keys.wif(path)).isEqualTo(wif);
        assertThat(keys.extendedPublicKey(purpose)).isEqualTo(accountPublic);
        assertThat(keys.extendedPrivateKey(purpose)).isEqualTo(accountPrivate);
        assertThat(keys.fingerprint()).isEqualTo("fe5909de");
    }

    @Test
    void derivesRefundKeysAndKeysThatBeginWithZero() {
        Keychain keys = doge("");

        assertThat(keys.name(KeyPath.refund(5))).isEqualTo("m/44'/3'/0'/2/5");
        assertThat(keys.key(KeyPath.refund(5)).publicKey())
                .hasToString("022171867eeb33d9fac9c865ed5f61d5e2aab03e0246efa7469e81208b13f43374");
        assertThat(keys.address(FIRST.at(86))).hasToString("DQjZhZorkc17QR8SWDWaRzS6iB5veCE2p2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Gr\u00fc\u00dfe \ufb01n \u3071", "Gru\u0308\u00dfe fin \u306f\u309a"})
    void aPassphraseCountsHoweverItsLettersAreComposed(String passphrase) {
        assertThat(doge(passphrase).address(FIRST)).hasToString("DBH9TRc2ebyRQo7EsSh5apWFAk1iiBu1Z9");
    }

    @Test
    void matchesTheVectorsOfBip32() {
        Path file = Path.of(System.getProperty("darknode.vectors", "absent"), "bips", "bip32.json");
        assumeTrue(Files.exists(file), "the public vectors are absent");
        WalletCoin.Versions versions = WalletCoin.BTC.versions(Network.MAINNET, Purpose.LEGACY);

        assertThat(JsonMapper.shared().readTree(file).path("valid").values())
                .isNotEmpty()
                .allSatisfy(vector -> {
                    Keychain keys = new Keychain(
                            Bytes.fromHex(vector.path("seed").asString()), WalletCoin.BTC, Network.MAINNET);
                    for (JsonNode expected : vector.path("chains")) {
                        DeterministicKey key =
                                keys.derive(steps(expected.path("path").asString()));
                        assertThat(Keychain.serialize(key, versions, false))
                                .isEqualTo(expected.path("xpub").asString());
                        assertThat(Keychain.serialize(key, versions, true))
                                .isEqualTo(expected.path("xprv").asString());
                    }
                });
    }

    private static List<ChildNumber> steps(String path) {
        return Pattern.compile("/")
                .splitAsStream(path)
                .skip(1)
                .map(step -> new ChildNumber(Integer.parseInt(step.replace("'", "")), step.endsWith("'")))
                .toList();
    }

    private static Keychain doge(String passphrase) {
        return new Keychain(WORDS.seed(passphrase), WalletCoin.DOGE, Network.MAINNET);
    }
}
