package darknode.node.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What one run of the command line printed and returned. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    /** Fails unless standard output is one JSON value and nothing else. */
    public JsonNode json() {
        return JsonMapper.shared().readTree(out);
    }
}
