package io.lakesmith.lake.storage;

import io.lakesmith.base.LakesmithException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.RemoteFileChangedException;
import org.jspecify.annotations.Nullable;

/** The one door to files, on local disk, S3 or HDFS. */
public final class Storage {
    private static final Pattern SCHEME = Pattern.compile("^(file:/|[a-zA-Z][a-zA-Z0-9+.-]*://).*", Pattern.DOTALL);
    private static final Pattern PASSWORD_IN_URI = Pattern.compile("[^/]*//[^/:@]*:(?!\\d+/)[^@]*@.*", Pattern.DOTALL);
    private static final int READ_ATTEMPTS = 20;

    private final Supplier<Configuration> configurationSource;
    private final @Nullable FirstContact firstContact;
    private @Nullable Configuration configuration;

    static {
        // The AWS library of S3A 3.3.4 would print a stack trace about its own age, on which no user can act.
        System.getProperties().putIfAbsent("aws.java.v1.disableDeprecationAnnouncement", "true");
    }

    /** For a task, whose driver has completed the settings and reached the storage. */
    public Storage(Configuration configuration) {
        this(() -> configuration, null);
    }

    private Storage(Supplier<Configuration> configurationSource, @Nullable FirstContact firstContact) {
        this.configurationSource = configurationSource;
        this.firstContact = firstContact;
    }

    /**
     * Reads nothing yet, so that a run on local disk need not parse Hadoop's configuration files.
     *
     * @param settings Hadoop settings, which win over the site's configuration files
     * @param environment its AWS variables fill in what neither of the two sets
     */
    public static Storage open(Map<String, String> settings, Map<String, String> environment) {
        Secrets.remember(settings);
        Secrets.remember(environment);
        return new Storage(
                () -> {
                    Configuration configuration = new Configuration();
                    settings.forEach(configuration::set);
                    S3Settings.fillIn(configuration, environment);
                    configuration.forEach(setting -> Secrets.remember(Map.ofEntries(setting)));
                    return configuration;
                },
                new FirstContact());
    }

    public synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = configurationSource.get();
        }
        return configuration;
    }

    public static boolean isUri(String location) {
        return SCHEME.matcher(location).matches();
    }

    /** The absolute path for what a user typed: a URI, or a folder on local disk whatever Hadoop's default is. */
    public Path locate(String location) {
        if (!isUri(location)) {
            return new Path(
                    "file",
                    null,
                    new File(location).toPath().toAbsolutePath().normalize().toString());
        }
        if (PASSWORD_IN_URI.matcher(location).matches()) {
            // The lake stores locations, and Hadoop logs them.
            throw LakesmithException.usage("The location " + Secrets.redact(location)
                    + " holds credentials. Leave them out, and set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.");
        }
        Path path = new Path(location.replaceFirst("^s3://", "s3a://"));
        return path.toUri().getPath().isEmpty() ? new Path(path, "/") : path;
    }

    /** A path as messages show it. */
    public static String show(Path path) {
        return isLocal(path) ? path.toUri().getPath() : path.toString();
    }

    /** A path below a folder. Unlike Hadoop's constructor, it takes a colon as part of a name. */
    public static Path child(Path folder, String relative) {
        return new Path(folder, new Path(null, null, relative));
    }

    public static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    static boolean isS3(Path path) {
        return "s3a".equals(path.toUri().getScheme());
    }

    public FileSystem fileSystem(Path path) throws IOException {
        if (isLocal(path)) {
            return LocalDisk.INSTANCE;
        }
        return firstContact == null ? path.getFileSystem(configuration()) : firstContact.reach(path, configuration());
    }

    public boolean exists(Path path) throws IOException {
        return fileSystem(path).exists(path);
    }

    /** The folder's entries; none when it does not exist. */
    public List<FileStatus> list(Path folder) throws IOException {
        try {
            return List.of(fileSystem(folder).listStatus(folder));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    /** The file's bytes, or empty when it does not exist. */
    public Optional<byte[]> read(Path file) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try (InputStream in = fileSystem(file).open(file)) {
                return Optional.of(in.readAllBytes());
            } catch (FileNotFoundException | RemoteFileChangedException e) {
                // One that exists was either created or replaced just now, or cannot be opened and fails every time.
                if (!exists(file)) {
                    return Optional.empty();
                }
                if (attempt == READ_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    /** Writes a small file so that a reader sees all of the old content or all of the new. */
    public void replace(Path file, byte[] content) throws IOException {
        atomicWrites(file).replace(file, content);
    }

    /** Writes a small file whole, unless it exists. Of any number of racing processes, exactly one gets true. */
    public boolean createNew(Path file, byte[] content) throws IOException {
        return atomicWrites(file).createNew(file, content);
    }

    public void delete(Path path) throws IOException {
        fileSystem(path).delete(path, true);
    }

    private AtomicWrites atomicWrites(Path file) throws IOException {
        if (isLocal(file)) {
            return LocalDisk.INSTANCE;
        }
        return isS3(file)
                ? new ConditionalWrites(fileSystem(file), configuration())
                : new RenamingWrites(fileSystem(file));
    }
}
