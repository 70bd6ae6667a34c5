/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Plays a route reflector that tells a network by BGP-LS. */
package org.circuitpce.tools.feed;
