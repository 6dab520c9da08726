package darknode.node.index;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.chains.account.Account;
import darknode.contracts.BasicBridge;
import darknode.node.config.Samples;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    private static final Account USER = Account.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");

    private final Catalogue catalogue = new Catalogue(Samples.manifest());

    @Test
    void onlyTheHostsOwnBasicBridgeHasAFinalRecipient() {
        Account bridge = catalogue.manifest().homeHost().basicBridge().orElseThrow();
        Bytes payload = BasicBridge.payload("BTC", USER);

        assertThat(catalogue.finalRecipient("BTC", "Ethereum", bridge, payload)).contains(USER);
        assertThat(catalogue.finalRecipient("BTC", "Ethereum", USER, payload)).isEmpty();
        assertThat(catalogue.finalRecipient("BTC", "Polygon", bridge, payload)).isEmpty();
    }
}
