/** Lands database tables and queries in the raw root as Parquet files, with no Spark session. */
package io.lakesmith.engine.extract;
