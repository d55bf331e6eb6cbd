//! Puts SQLite, zlib and zstd to work, each built by the C compiler under test.

fn sample() -> Vec<u8> {
    (0..200_000u64).flat_map(|n| format!("{} ", n * n % 9973).into_bytes()).collect()
}

#[test]
fn zstd() -> std::io::Result<()> {
    let text = sample();
    for level in [1, 9, 19] {
        let packed = zstd::encode_all(text.as_slice(), level)?;
        assert!(packed.len() < text.len() / 2);
        assert!(zstd::decode_all(packed.as_slice())? == text);
    }
    Ok(())
}

#[test]
fn sqlite() -> rusqlite::Result<()> {
    let database = rusqlite::Connection::open_in_memory()?;
    database.execute_batch(
        "CREATE TABLE numbers (n INTEGER PRIMARY KEY, name TEXT UNIQUE);
         WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 1000)
         INSERT INTO numbers SELECT n, printf('%04d', n) FROM up;",
    )?;
    let query = "SELECT sum(n), avg(n), max(name) FROM numbers WHERE name LIKE '%0'";
    let row: (i64, f64, String) = database.query_row(query, [], |row| row.try_into())?;
    assert_eq!(row, (50_500, 505.0, "1000".to_owned()));
    Ok(())
}

#[test]
fn zlib() {
    let text = sample();
    let (mut packed, mut unpacked) = (vec![0; text.len()], vec![0; text.len()]);
    let size = text.len() as libz_sys::uLong;
    let (mut packed_size, mut unpacked_size) = (size, size);
    // SAFETY: each buffer is as long as the size that is passed with it.
    let statuses = unsafe {
        [
            libz_sys::compress(packed.as_mut_ptr(), &mut packed_size, text.as_ptr(), size),
            libz_sys::uncompress(
                unpacked.as_mut_ptr(),
                &mut unpacked_size,
                packed.as_ptr(),
                packed_size,
            ),
        ]
    };
    assert_eq!(statuses, [libz_sys::Z_OK; 2]);
    assert!(packed_size < size / 2 && unpacked == text);
}
