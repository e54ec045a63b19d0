package io.lakesmith.lake.lock;

import io.lakesmith.base.Json;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A lock of the operating system, which frees it the moment that its holder dies. */
final class LocalLock implements Contender {
    /** Closing any channel on a file drops all of a process's locks on it, so threads must settle it here first. */
    private static final Set<java.nio.file.Path> HELD = ConcurrentHashMap.newKeySet();

    private final Storage storage;
    private final Path holderFile;
    private final java.nio.file.Path lockFile;

    LocalLock(Storage storage, Path folder) throws IOException {
        this.storage = storage;
        this.holderFile = new Path(folder, "holder.json");
        this.lockFile = Files.createDirectories(
                        java.nio.file.Path.of(folder.toUri().getPath()))
                .toRealPath()
                .resolve("lock");
    }

    @Override
    public Optional<PipelineLock> tryLock(Holder holder) throws IOException {
        if (!HELD.add(lockFile)) {
            return Optional.empty();
        }
        Held held = new Held();
        boolean taken = false;
        try {
            if (held.take()) {
                storage.replace(holderFile, Json.bytes(holder));
                taken = true;
            }
        } finally {
            if (!taken) {
                held.close();
            }
        }
        return taken ? Optional.of(held) : Optional.empty();
    }

    @Override
    public String holder() throws IOException {
        return storage.read(holderFile)
                .map(json -> Json.parse(json, Holder.class).toString())
                .orElse("a run that is starting");
    }

    private final class Held implements PipelineLock {
        private @Nullable FileChannel channel;

        boolean take() throws IOException {
            channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            return channel.tryLock() != null;
        }

        @Override
        public void checkHeld() throws IOException {
            if (channel == null || !channel.isOpen()) {
                throw new IOException("The pipeline's lock is no longer held");
            }
        }

        @Override
        public void close() throws IOException {
            try {
                if (channel != null) {
                    channel.close();
                }
            } finally {
                HELD.remove(lockFile);
            }
        }
    }
}
