package io.lakesmith.tests.cookbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.cli.Main;
import io.lakesmith.cli.text.ShellWords;
import io.lakesmith.tests.Lakesmith;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/**
 * A lakesmith for PATH that hands its arguments to one JVM, which spares each command the start of Spark. That JVM is not
 * the tests' own, because it needs the shell's folder and environment, and a JVM can change neither.
 */
final class WarmLakesmith {
    /** A command that stays up gets a process of its own, so that it can be killed. */
    private static final String SCRIPT = """
            #!/usr/bin/env bash
            [[ " $* " != *" --watch "* ]] || exec %s "$@"
            exec 3<>/dev/tcp/127.0.0.1/%d
            { printf '%%s\\0' "$@" | base64 | tr -d '\\n' && echo; } >&3
            while IFS= read -r line <&3; do
              case $line in
                o*) printf '%%s\\n' "${line:1}" ;;
                e*) printf '%%s\\n' "${line:1}" >&2 ;;
                x*) exit "${line:1}" ;;
              esac
            done
            exit 1
            """;

    private WarmLakesmith() {}

    /** Starts the JVM in the shell's folder and environment, and writes the command to {@code script}. */
    static Process start(ProcessBuilder shell, Path script) throws IOException {
        Process server = shell.command(java(WarmLakesmith.class))
                .redirectError(script.resolveSibling("warm.log").toFile())
                .start();
        int port = Integer.parseInt(server.inputReader(UTF_8).readLine());
        Files.writeString(script, SCRIPT.formatted(ShellWords.of(java(Main.class)), port));
        if (!script.toFile().setExecutable(true)) {
            throw new IOException(script + " cannot be made executable");
        }
        return server;
    }

    private static String[] java(Class<?> main) {
        return new String[] {
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Lakesmith.CHECKOUT.resolve("cli/src/main/jvm.options"),
            "-Xmx1g",
            "-XX:+UseParallelGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=256m",
            "-Dlakesmith.checkout=" + Lakesmith.CHECKOUT,
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()
        };
    }

    public static void main(String[] unused) throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            System.out.println(listener.getLocalPort());
            // Nobody reads the pipe after this line.
            System.setOut(System.err);
            while (true) {
                try (Socket client = listener.accept()) {
                    answer(client);
                }
            }
        }
    }

    private static void answer(Socket client) throws IOException {
        String request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine();
        String words = new String(Base64.getDecoder().decode(request), UTF_8);
        Lakesmith.Result result =
                Lakesmith.run((Object[]) words.substring(0, words.length() - 1).split("\0", -1));
        PrintWriter answer = new PrintWriter(client.getOutputStream(), false, UTF_8);
        result.err().lines().forEach(line -> answer.println("e" + line));
        result.out().lines().forEach(line -> answer.println("o" + line));
        answer.println("x" + result.exit());
        answer.flush();
    }
}
