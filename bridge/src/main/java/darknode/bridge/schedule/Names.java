package darknode.bridge.schedule;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import java.util.regex.Pattern;

/** The names of assets and chains, which appear in selectors, database keys and logs. */
public final class Names {
    private static final int MAX_LENGTH = 32;
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9]+");

    private Names() {}

    public static String check(String name) {
        if (name.length() > MAX_LENGTH || !FORM.matcher(name).matches()) {
            throw new DecodeException("an asset or chain name has 1 to 32 letters and digits");
        }
        return name;
    }

    public static String read(Decoder in) {
        return check(in.text(MAX_LENGTH));
    }
}
