/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Optional;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.circuitpce.api.Bytes;

/** A request whose body, unless it is large, can be looked at and is still there to be read. */
final class KeptRequest extends HttpServletRequestWrapper {
    private static final int MAX_BYTES = 4 << 20;

    private final byte[] start;
    private final ServletInputStream again;

    KeptRequest(HttpServletRequest request) throws IOException {
        super(request);
        var rest = request.getInputStream();
        start = rest.readNBytes(MAX_BYTES);
        again = new Blocking(start.length < MAX_BYTES ? new ByteArrayInputStream(start)
            : new SequenceInputStream(new ByteArrayInputStream(start), rest));
    }

    boolean hasBody() {
        return start.length > 0;
    }

    Optional<Bytes> body() {
        return start.length < MAX_BYTES ? Optional.of(Bytes.copyOf(start)) : Optional.empty();
    }

    @Override
    public ServletInputStream getInputStream() {
        return again;
    }

    private static final class Blocking extends ServletInputStream {
        private final InputStream source;

        private boolean finished;

        Blocking(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            return seen(source.read());
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return seen(source.read(bytes, offset, length));
        }

        private int seen(int result) {
            finished = result < 0;
            return result;
        }

        @Override
        public boolean isFinished() {
            return finished;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("RESTCONF reads its bodies blocking");
        }
    }
}
