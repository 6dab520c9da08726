package darknode.node.cli;

import darknode.base.Text;
import darknode.node.http.Json;
import java.io.PrintWriter;

/** Where a command prints. A command gets it by having a constructor with this one parameter. */
public final class Output {
    // Long enough for any of our own lines, short enough that a stranger's text cannot flood a terminal.
    private static final int MAX_LINE = 4000;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private boolean answered;

    public Output(PrintWriter out, PrintWriter err, boolean json) {
        this.out = out;
        this.err = err;
        this.json = json;
    }

    /**
     * Prints a command's one result.
     *
     * @param value for {@code --json}: records, maps and lists of strings, numbers and booleans
     * @param text for people
     */
    public void result(Object value, String text) {
        if (json) {
            out.println(Json.write(value));
            out.flush();
        } else {
            print(out, text);
        }
        answered = true;
    }

    /** Tells people what is happening; with {@code --json}, on standard error. */
    public void progress(String text) {
        print(json ? err : out, text);
    }

    void failure(String message, int exitCode) {
        print(err, "darknode: " + message);
        if (json && !answered) {
            result(new Failure(message, exitCode), message);
        }
    }

    private static void print(PrintWriter writer, String text) {
        text.lines().forEach(line -> writer.println(Text.printable(line, MAX_LINE)));
        writer.flush();
    }

    record Failure(String error, int exitCode) {}
}
