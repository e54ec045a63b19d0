package io.lakesmith.tests.storage;

import com.amazonaws.auth.AWSStaticCredentialsProvider;
import com.amazonaws.auth.BasicAWSCredentials;
import com.amazonaws.client.builder.AwsClientBuilder.EndpointConfiguration;
import com.amazonaws.services.s3.AmazonS3;
import com.amazonaws.services.s3.AmazonS3ClientBuilder;
import java.util.Map;
import java.util.UUID;

/** An S3 server that a test started, with the keys that all of them are given. */
public record S3Endpoint(String url) {
    public static final String ACCESS_KEY = "TESTACCESSKEY7Q2";
    public static final String SECRET_KEY = "test/secret+key/9f3b1c";

    /** Hadoop keeps one client for each bucket name, so no name is used twice. */
    public Place newBucket() {
        String name = "lake-" + UUID.randomUUID();
        AmazonS3 client = AmazonS3ClientBuilder.standard()
                .withEndpointConfiguration(new EndpointConfiguration(url, "us-east-1"))
                .withCredentials(new AWSStaticCredentialsProvider(new BasicAWSCredentials(ACCESS_KEY, SECRET_KEY)))
                .enablePathStyleAccess()
                .build();
        client.createBucket(name);
        client.shutdown();
        return bucket(name);
    }

    Place bucket(String name) {
        return new Place(
                "s3a://" + name + "/data",
                Map.of("AWS_ENDPOINT_URL", url, "AWS_ACCESS_KEY_ID", ACCESS_KEY, "AWS_SECRET_ACCESS_KEY", SECRET_KEY));
    }
}
