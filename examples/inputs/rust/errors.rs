let a = r#"too many"##;
let b = `;
/* open /* closed */
