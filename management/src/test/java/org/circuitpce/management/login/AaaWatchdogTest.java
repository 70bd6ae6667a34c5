/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.RETURNS_DEFAULTS;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;

import com.google.common.base.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

class AaaWatchdogTest {
    private static final AaaWatchdog.Watched WATCHED = AaaWatchdog.Watched.ENCRYPTION;

    private final BundleContext context = mock(BundleContext.class, RETURNS_DEFAULTS);
    private final Bundle bundle = mock(Bundle.class, RETURNS_DEFAULTS);
    private final AaaWatchdog watchdog = new AaaWatchdog(context, WATCHED, new Ticker() {
        @Override
        public long read() {
            return now.toNanos();
        }
    });

    private Duration now = Duration.ZERO;

    @BeforeEach
    void installBundle() {
        doReturn(WATCHED.bundle).when(bundle).getSymbolicName();
        doReturn(Bundle.ACTIVE).when(bundle).getState();
        doReturn(new Bundle[] {bundle}).when(context).getBundles();
    }

    @Test
    void restartsTheStuckBundleAfterAWhile() throws Exception {
        publish(DataBroker.class);
        runFor(AaaWatchdog.PATIENCE);
        verify(bundle, never()).stop(anyInt());
        runFor(Duration.ofSeconds(1));
        verify(bundle).stop(Bundle.STOP_TRANSIENT);
        verify(bundle).start(Bundle.START_TRANSIENT);
    }

    @Test
    void givesUpInTheEnd() throws Exception {
        publish(DataBroker.class);
        runFor(Duration.ofMinutes(20));
        verify(bundle, times(AaaWatchdog.MAX_RESTARTS)).start(anyInt());
    }

    @Test
    void leavesAHealthyOrWaitingBundleAlone() throws Exception {
        runFor(Duration.ofMinutes(1));
        publish(DataBroker.class);
        doReturn(mock(ServiceReference.class)).when(context).getServiceReference(WATCHED.service);
        runFor(Duration.ofMinutes(1));
        verify(bundle, never()).stop(anyInt());
    }

    private void publish(final Class<?> type) throws InvalidSyntaxException {
        doReturn(List.of(mock(ServiceReference.class))).when(context).getServiceReferences(eq(type), any());
    }

    private void runFor(final Duration time) throws IOException {
        for (long second = 0; second < time.toSeconds(); second++) {
            watchdog.run();
            now = now.plusSeconds(1);
        }
    }
}
