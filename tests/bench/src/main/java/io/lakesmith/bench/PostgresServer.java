package io.lakesmith.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A PostgreSQL on loopback in a temporary folder, for the benchmark and the tests. It ends with the JVM at the latest. */
public final class PostgresServer implements Closeable {
    public static final String USER = "etl";

    /** PostgreSQL refuses to run as root. */
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

    private static final String OTHER_OWNER = "postgres";

    private final Path programs;
    private final Path home;
    private final int port;
    private final String password;

    private PostgresServer(Path programs, Path home, int port, String password) {
        this.password = password;
        this.programs = programs;
        this.home = home;
        this.port = port;
    }

    /** The folder of initdb, pg_ctl and psql: Debian's newest, or else one on PATH. */
    public static Optional<Path> programs() {
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        Stream<Path> debian = Stream.of(versions == null ? new File[0] : versions)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        Stream<Path> onPath = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(Path::of);
        return Stream.concat(debian, onPath)
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst();
    }

    /** @param settings such as fsync=off */
    public static PostgresServer start(String password, String... settings) throws IOException {
        Path programs = programs()
                .orElseThrow(() -> new IOException("PostgreSQL is missing. Install it (apt install postgresql)."));
        Path home = Files.createTempDirectory("postgres");
        Path passwordFile = Files.writeString(home.resolve("password"), password);
        if (AS_ROOT) {
            var owner = home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(OTHER_OWNER);
            Files.setOwner(home, owner);
            Files.setOwner(passwordFile, owner);
        }
        PostgresServer server = new PostgresServer(programs, home, freePort(), password);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        server.run("initdb", "-U", USER, "-E", "UTF8", "--no-locale", "-N", "--pwfile=password", "-A", "scram-sha-256");
        StringBuilder options = new StringBuilder("-h 127.0.0.1 -k '' -p " + server.port);
        Stream.of(settings).forEach(setting -> options.append(" -c ").append(setting));
        server.run("pg_ctl", "-l", "log", "-o", options.toString(), "-w", "start");
        return server;
    }

    public int port() {
        return port;
    }

    public String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    /** It prints bare values, and stops at the first error. */
    ProcessBuilder psql(String... statements) {
        ProcessBuilder command = new ProcessBuilder(
                programs.resolve("psql").toString(),
                "-XAtq",
                "-v",
                "ON_ERROR_STOP=1",
                "-U",
                USER,
                "postgresql://127.0.0.1:" + port + "/postgres");
        Stream.of(statements).forEach(statement -> command.command().addAll(List.of("-c", statement)));
        return withPassword(command);
    }

    ProcessBuilder withPassword(ProcessBuilder command) {
        command.environment().put("PGPASSWORD", password);
        return command;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> words =
                new ArrayList<>(AS_ROOT ? List.of("/usr/sbin/runuser", "-u", OTHER_OWNER, "--") : List.of());
        words.addAll(List.of(programs.resolve(program).toString(), "-D", "data"));
        words.addAll(List.of(arguments));
        outputOf(new ProcessBuilder(words).directory(home.toFile()));
    }

    static String outputOf(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.command() + " failed: " + said);
        }
        return said.strip();
    }

    @Override
    public synchronized void close() {
        try {
            if (Files.exists(home.resolve("data/postmaster.pid"))) {
                run("pg_ctl", "-m", "immediate", "stop");
            }
            FileUtils.deleteDirectory(home.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
