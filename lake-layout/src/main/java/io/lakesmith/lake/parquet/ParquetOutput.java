package io.lakesmith.lake.parquet;

import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** An open stream as parquet-mr writes to it. */
public final class ParquetOutput implements OutputFile {
    private final FSDataOutputStream out;

    public ParquetOutput(OutputStream out) {
        this.out = new FSDataOutputStream(out, null);
    }

    public long size() {
        return out.getPos();
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
        return new DelegatingPositionOutputStream(out) {
            @Override
            public long getPos() {
                return size();
            }
        };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
        return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
        return false;
    }

    @Override
    public long defaultBlockSize() {
        return 0;
    }
}
