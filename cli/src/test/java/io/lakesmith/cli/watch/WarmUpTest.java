package io.lakesmith.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.runtime.WorkspaceAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    @Test
    void itsPipelineRunsAndLeavesTheUsersLakeAndTerminalAlone(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("pipeline.yaml"), "name: p\nsources: {t: {files: '*'}}\n");
        Path lake = folder.resolve("lake");
        StringWriter said = new StringWriter();
        assertThat(WarmUp.beside(new WorkspaceAddress(folder.toString(), lake.toString(), null, Map.of(), Map.of())
                        .open(new PrintWriter(said))))
                .isTrue();
        assertThat(lake).doesNotExist();
        assertThat(said.toString()).isEmpty();
    }
}
