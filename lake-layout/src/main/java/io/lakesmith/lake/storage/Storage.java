package io.lakesmith.lake.storage;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The one door to files, on local disk, S3 or HDFS. */
public final class Storage {
    private static final Pattern SCHEME = Pattern.compile("^(file:/|[a-zA-Z][a-zA-Z0-9+.-]*://).*", Pattern.DOTALL);

    private final Configuration configuration;

    public Storage(Configuration configuration) {
        this.configuration = configuration;
    }

    /** @param settings Hadoop settings, which win over the site's configuration files */
    public static Storage open(Map<String, String> settings, Map<String, String> environment) {
        Configuration configuration = new Configuration();
        settings.forEach(configuration::set);
        return new Storage(configuration);
    }

    public Configuration configuration() {
        return configuration;
    }

    public static boolean isUri(String location) {
        return SCHEME.matcher(location).matches();
    }

    /** The absolute path for what a user typed: a URI, or a folder on local disk whatever Hadoop's default is. */
    public Path locate(String location) {
        if (!isUri(location)) {
            return new Path(new File(location).toPath().toAbsolutePath().normalize().toFile().toURI());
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

    public FileSystem fileSystem(Path path) throws IOException {
        return isLocal(path) ? LocalDisk.INSTANCE : path.getFileSystem(configuration);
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
        try (InputStream in = fileSystem(file).open(file)) {
            return Optional.of(in.readAllBytes());
        } catch (FileNotFoundException e) {
            if (exists(file)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Writes a small file so that a reader sees all of the old content or all of the new. */
    public void replace(Path file, byte[] content) throws IOException {
        AtomicWrites.of(file, fileSystem(file)).replace(file, content);
    }

    /** Writes a small file whole, unless it exists. Of any number of racing processes, exactly one gets true. */
    public boolean createNew(Path file, byte[] content) throws IOException {
        return AtomicWrites.of(file, fileSystem(file)).createNew(file, content);
    }

    public void delete(Path path) throws IOException {
        fileSystem(path).delete(path, true);
    }
}
